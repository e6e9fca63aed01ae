package turbofix.internal.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Version;
import turbofix.internal.model.DesignException;
import turbofix.internal.study.cluster.ClusterException;

/** The {@code turbofix} command. */
@Command(
    name = "turbofix",
    description = "Bit-true reference model and code generator for turbo receivers.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      InitCommand.class,
      FlowCommand.class,
      DescribeCommand.class,
      SimCommand.class,
      TheoryCommand.class,
      ExitCommand.class,
      RangesCommand.class,
      SweepCommand.class,
      OptimizeCommand.class,
      MergeCommand.class,
      GenerateCommand.class,
      VectorsCommand.class,
      RunCommand.class,
      RegressCommand.class,
      ProveCommand.class,
      CompareCommand.class,
      SynthCommand.class,
      InterleaverCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    try {
      System.exit(commandLine().execute(args));
    } catch (OutOfMemoryError e) {
      System.err.printf(
          "error: this design needs more than Java's %s MB; use fewer --threads, or give it more,"
              + " as with TURBOFIX_JAVA_OPTS=-Xmx8g%n",
          Runtime.getRuntime().maxMemory() >> 20);
      System.exit(ExitCodes.BAD_INPUT);
    } catch (LinkageError | StackOverflowError e) {
      System.exit(report(e, new CommandLine(new Main())));
    }
  }

  /** Commands print through its writers, so that tests can capture them. */
  public static CommandLine commandLine() {
    return Arguments.configure(new CommandLine(new Main()))
        .setExecutionStrategy(new Execution())
        .setExecutionExceptionHandler((error, command, parsed) -> report(error, command));
  }

  private static int report(Throwable error, CommandLine command) {
    if (error instanceof InputException || error instanceof DesignException) {
      command.getErr().println("error: " + error.getMessage());
      return ExitCodes.BAD_INPUT;
    }
    if (error instanceof ClusterException) {
      command.getErr().println("error: " + error.getMessage());
      return ExitCodes.TOOL;
    }
    command.getErr().println("internal error; please report it with this trace:");
    error.printStackTrace(command.getErr());
    return ExitCodes.INTERNAL;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"turbofix " + Version.current()};
    }
  }
}
