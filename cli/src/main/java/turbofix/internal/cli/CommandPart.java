package turbofix.internal.cli;

import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, or a group of its options, with the means to speak to the user. */
abstract class CommandPart {
  @Spec
  @SuppressWarnings("NullAway.Init") // picocli fills the field.
  private CommandSpec spec;

  /** The command that this is, or belongs to. */
  final CommandLine command() {
    return spec.commandLine();
  }

  final void print(String text) {
    command().getOut().append(text).flush();
  }

  final void println(String line) {
    command().getOut().println(line);
  }

  final void note(String note) {
    command().getErr().println("note: " + note);
  }

  final void warn(String warning) {
    command().getErr().println("warning: " + warning);
  }

  final void error(String error) {
    command().getErr().println("error: " + error);
  }

  /** Shows a task's progress until it ends. */
  final <T> T watch(String task, Function<? super ConsoleProgress, T> work) {
    try (ConsoleProgress progress = new ConsoleProgress(command().getErr(), task)) {
      return work.apply(progress);
    }
  }
}
