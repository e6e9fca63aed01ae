package turbofix.internal.release;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import turbofix.internal.cli.Main;
import turbofix.internal.files.ShellWords;

/**
 * A page's examples as one bash script, in which each stands on the line that it has in the page.
 */
final class PageScript {
  private static final String COMMANDS =
      String.join("|", Main.commandLine().getSubcommands().keySet());
  private static final Pattern CALL =
      Pattern.compile(
          "(?m)^(\\./check|benchmarks/\\S+|make|mvn)( |$)|(^|[ /])turbofix\\S* +(%s)\\b"
              .formatted(COMMANDS));
  private static final Pattern INLINE_CALL = Pattern.compile("(\\./)?turbofix [a-z].*");
  private static final Pattern WHOLE_CALL = Pattern.compile(".* designs/[-a-z\\d]+\\.tfx\\b.*");

  /** A prompt, a command that may go on over several lines, and what it prints. */
  private static final Pattern STEP =
      Pattern.compile("(?m)^\\$ ((?:.*\\\\\\n)*.*)\\n((?:(?!\\$ ).*\\n)*)");

  /** A command of a console block, and what the page shows of its output. */
  record Step(int line, String command, String shown) {
    /** On a line of its own, {@code ...} stands for any lines; within a line, for any text. */
    Pattern pattern() {
      return Pattern.compile(
          shown
              .lines()
              .map(it -> it.equals("...") ? "(?s:.*\\n)" : literalApartFromGaps(it) + "\\n")
              .collect(Collectors.joining()));
    }

    private static String literalApartFromGaps(String line) {
      return Pattern.quote(line).replace("...", "\\E.*\\Q");
    }
  }

  private final List<String> lines = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  PageScript(Page page) {
    for (Page.Piece piece : page.code()) {
      switch (piece.kind()) {
        case Page.INLINE -> addInline(piece);
        case "console" -> STEP.matcher(piece.text()).results().forEach(it -> addStep(piece, it));
        case "sh", "bash", "shell" -> add(piece.line(), piece.text());
        case "python" -> add(piece.line() - 1, "python - <<'END'\n" + piece.text() + "END");
        case "matlab" ->
            add(
                piece.line() - 1,
                "octave-cli --norc --no-history --eval \"$(cat <<'END'\n"
                    + piece.text()
                    + "END\n)\"");
        case "", "text" -> {
          // Output may quote a command, but does not start with one.
          String sample = piece.kind().isEmpty() ? piece.text() : piece.text().split("\n")[0];
          if (CALL.matcher(sample).find()) {
            add(piece.line(), piece.text());
          }
        }
        default -> {}
      }
    }
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  List<Step> steps() {
    return steps;
  }

  private void addInline(Page.Piece piece) {
    String text = piece.text();
    if (INLINE_CALL.matcher(text).matches()) {
      String synopsis = "MODE=synopsis " + ShellWords.join(List.of(text.split(" +")));
      add(piece.line(), (WHOLE_CALL.matcher(text).matches() ? text : synopsis) + "; ");
    }
  }

  private void addStep(Page.Piece block, MatchResult match) {
    int line = block.line() + (int) block.text().substring(0, match.start()).lines().count();
    steps.add(new Step(line, match.group(1), match.group(2)));
    add(
        line,
        "MODE=written; { %s\n} >\"$CHANNEL/step-%s\"; MODE=cut; ".formatted(match.group(1), line));
  }

  /** Appends to the lines from this one on, since a line of prose may hold several examples. */
  private void add(int firstLine, String text) {
    int index = firstLine - 1;
    for (String line : text.lines().toList()) {
      while (lines.size() <= index) {
        lines.add("");
      }
      lines.set(index, lines.get(index) + line);
      index++;
    }
  }
}
