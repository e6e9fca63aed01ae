package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.IExecutionStrategy;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import turbofix.internal.files.FolderLock;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;

/** What surrounds every command: it has its folder to itself, and its output must arrive. */
final class Execution implements IExecutionStrategy {
  @Override
  public int execute(ParseResult parsed) {
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine command = chain.get(chain.size() - 1);
    try {
      Integer helped = CommandLine.executeHelpRequest(parsed);
      int exitCode = helped != null ? helped : run(command, parsed);
      // Both the writer and the stream under it keep a failure to themselves.
      if (command.getOut().checkError() || System.out.checkError()) {
        command.getErr().println("error: cannot write to standard output, so it is incomplete");
        return exitCode == ExitCodes.SUCCESS ? ExitCodes.BAD_INPUT : exitCode;
      }
      return exitCode;
    } catch (InputException e) {
      throw new ExecutionException(command, String.valueOf(e.getMessage()), e);
    }
  }

  @SuppressWarnings("try") // The lock is only held.
  private static int run(CommandLine command, ParseResult parsed) {
    CommandSpec spec = command.getCommandSpec();
    if (command.getCommand() instanceof CompareCommand) {
      for (PositionalParamSpec operand : spec.positionalParameters()) {
        if (operand.getValue() instanceof Path path) {
          OutputFolder.requireFinished(path);
        }
      }
    }
    Consumer<String> warn = it -> command.getErr().println("warning: " + it);
    try (FolderLock lock = folder(spec).map(it -> new FolderLock(it, warn)).orElse(null)) {
      return new RunLast().execute(parsed);
    }
  }

  /** A shard locks only its own subfolder, and a merge learns its folder from the shards. */
  private static Optional<Path> folder(CommandSpec command) {
    if (mixin(command, ShardOption.class).flatMap(ShardOption::shard).isPresent()) {
      return Optional.empty();
    }
    return mixin(command, DesignOptions.class)
        .flatMap(design -> mixin(command, OutOption.class).map(out -> out.folder(design.name())));
  }

  private static <T> Optional<T> mixin(CommandSpec command, Class<T> type) {
    return type.isInstance(command.userObject())
        ? Optional.of(type.cast(command.userObject()))
        : command.mixins().values().stream().flatMap(it -> mixin(it, type).stream()).findFirst();
  }
}
