package turbofix.internal.release;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import turbofix.internal.cli.Main;

/** The generated part of docs/commands.md. An option of several commands is described once. */
final class CommandReference {
  static final String START = "<!-- The rest is generated from the commands' own help. -->\n";
  private static final String TABLE = "| Argument | Meaning |\n|---|---|\n";

  private CommandReference() {}

  static String text() {
    List<CommandSpec> commands =
        Main.commandLine().getSubcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .filter(command -> !command.helpCommand())
            .toList();
    Map<String, List<String>> commandsByRow = new TreeMap<>();
    for (CommandSpec command : commands) {
      for (ArgSpec argument : arguments(command)) {
        commandsByRow.computeIfAbsent(row(argument), it -> new ArrayList<>()).add(command.name());
      }
    }
    StringBuilder text = new StringBuilder(START);
    commands.forEach(command -> text.append(section(command, commandsByRow)));
    text.append("\n## Shared options\n\n| Argument | Meaning | Of |\n|---|---|---|\n");
    commandsByRow.forEach(
        (row, names) -> {
          if (names.size() > 1) {
            text.append(row + " " + String.join(", ", names) + " |\n");
          }
        });
    return text.toString();
  }

  private static String section(CommandSpec command, Map<String, List<String>> commandsByRow) {
    StringBuilder own = new StringBuilder();
    List<String> shared = new ArrayList<>();
    for (ArgSpec argument : arguments(command)) {
      if (commandsByRow.get(row(argument)).size() == 1) {
        own.append(row(argument)).append('\n');
      } else if (argument instanceof OptionSpec option) {
        shared.add("`" + option.longestName() + "`");
      }
    }
    return "\n## %s\n\n`%s`: %s\n"
            .formatted(command.name(), synopsis(command), command.usageMessage().description()[0])
        + (own.isEmpty() ? "" : "\n" + TABLE + own)
        + (shared.isEmpty()
            ? ""
            : "\n[Shared options](#shared-options): " + String.join(" ", shared) + "\n");
  }

  private static String synopsis(CommandSpec command) {
    return arguments(command).stream()
        .filter(it -> it.isPositional() || it.required())
        .map(it -> it.required() ? " " + spelling(it) : " [" + spelling(it) + "]")
        .collect(Collectors.joining("", "turbofix " + command.name(), ""));
  }

  private static List<ArgSpec> arguments(CommandSpec command) {
    List<ArgSpec> arguments = new ArrayList<>(command.positionalParameters());
    command.options().stream()
        .filter(it -> !it.usageHelp() && !it.versionHelp() && !it.hidden())
        // The order of declaration comes from reflection, and may differ from run to run.
        .sorted(Comparator.comparing(OptionSpec::longestName))
        .forEach(arguments::add);
    return arguments;
  }

  private static String row(ArgSpec argument) {
    return "| `%s` | %s |"
        .formatted(
            spelling(argument).replace("|", "\\|"),
            String.join(" ", argument.description()).replaceAll("[|<$]", "\\\\$0"));
  }

  private static String spelling(ArgSpec argument) {
    if (argument instanceof OptionSpec option) {
      return option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
    }
    return argument.paramLabel();
  }
}
