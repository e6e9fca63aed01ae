package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import turbofix.internal.files.AtomicFiles;

/** Writes the release's completion script, to the file that its argument names. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) {
    CommandLine root = Main.commandLine();
    root.getSubcommands().values().forEach(command -> offerKeywords(command.getCommandSpec()));
    AtomicFiles.write(Path.of(args[0]), AutoComplete.bash(root.getCommandName(), root));
  }

  /** picocli would offer an enum's names in capitals, which {@code --model fi} does not match. */
  private static void offerKeywords(CommandSpec command) {
    for (OptionSpec option : List.copyOf(command.options())) {
      List<String> keywords = Arguments.keywords(option);
      if (!keywords.isEmpty()) {
        command.remove(option).addOption(option.toBuilder().completionCandidates(keywords).build());
      }
    }
  }
}
