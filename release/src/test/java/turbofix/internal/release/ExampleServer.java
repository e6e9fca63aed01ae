package turbofix.internal.release;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import turbofix.internal.cli.Main;
import turbofix.internal.files.InputException;

/**
 * One JVM that runs the manual's commands, for src/test/shell/turbofix. It is a process of its own
 * because their paths start from its working folder.
 */
final class ExampleServer {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\b[A-Z]{3,}\\b|\\.\\.\\.");
  private static final int TOOL_MISSING = 3;

  private final PrintWriter out;
  private final PrintWriter err;
  private String treatment = "in full";

  private ExampleServer(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** A request is the mode, the place in the manual and the arguments, each ended by a NUL. */
  public static void main(String[] arguments) throws IOException {
    Path channel = Path.of(arguments[0]);
    ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> System.exit(0));
    while (true) {
      List<String> request = List.of(Files.readString(channel.resolve("request")).split("\0"));
      List<String> words = request.subList(2, request.size());
      Duration before = processorTime();
      int exitCode;
      try (PrintWriter out = new PrintWriter(channel.resolve("out").toFile());
          PrintWriter err = new PrintWriter(channel.resolve("err").toFile())) {
        ExampleServer server = new ExampleServer(out, err);
        exitCode = server.serve(request.get(0), words);
        Files.writeString(
            channel.resolve("ledger"),
            "%s\t%s\t%s ms\t%s\n"
                .formatted(
                    request.get(1),
                    server.treatment + (exitCode == TOOL_MISSING ? ", no outside tools" : ""),
                    processorTime().minus(before).toMillis(),
                    String.join(" ", words)),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
      Files.writeString(channel.resolve("reply"), exitCode + "\n");
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private int serve(String mode, List<String> words) {
    try {
      boolean onCluster = words.stream().anyMatch(it -> it.matches("--master(=.*)?"));
      if (mode.equals("synopsis")
          || (!onCluster && words.stream().anyMatch(PLACEHOLDER.asPredicate()))) {
        treatment = "synopsis";
        return checkNames(words);
      }
      ParseResult parsed = Main.commandLine().parseArgs(words.toArray(String[]::new));
      ParseResult example = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (mode.equals("parsed") || onCluster) {
        treatment = "parsed only";
        CutDown.design(example, List.of());
        return 0;
      }
      boolean asWritten = mode.equals("written") || example.isUsageHelpRequested();
      return run(words, asWritten ? List.of() : CutDown.argumentsFor(example));
    } catch (ParameterException | InputException e) {
      err.println("error: " + e.getMessage());
      return 2;
    } catch (RuntimeException | Error e) {
      // The shell waits for a reply, so nothing may end this process.
      e.printStackTrace(err);
      return 70;
    }
  }

  private int checkNames(List<String> words) {
    CommandLine command = Main.commandLine().getSubcommands().get(words.get(0));
    if (command == null) {
      throw new InputException("there is no command " + words.get(0));
    }
    for (String word : words) {
      if (word.startsWith("--")
          && command.getCommandSpec().findOption(word.split("=")[0]) == null) {
        throw new InputException(words.get(0) + " has no option " + word);
      }
    }
    return 0;
  }

  private int run(List<String> words, List<String> added) {
    if (!added.isEmpty()) {
      treatment = "cut down";
      err.println("cut down with: " + String.join(" ", added));
    }
    return Main.commandLine()
        .setOverwrittenOptionsAllowed(true)
        .setOut(out)
        .setErr(err)
        .execute(Stream.concat(words.stream(), added.stream()).toArray(String[]::new));
  }
}
