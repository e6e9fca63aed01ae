package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a generated file declares, a line for each, without its comments, layout and latencies. */
final class Declarations {
  private Declarations() {}

  /** The first module's name, parameters and ports. */
  static List<String> ofModule(String verilog) {
    String head = find("(?s)\\bmodule\\b.*?;", withoutComments(verilog)).findFirst().orElseThrow();
    return tidy(Stream.of(head.replaceAll("\\b(wire|reg)\\b", "").split("[#(),;]")));
  }

  /** A SystemVerilog package's constants and imported functions. */
  static List<String> ofPackage(String text) {
    return tidy(
        find("(localparam|import) [^;]*", withoutComments(text))
            .flatMap(it -> Stream.of(it.startsWith("import") ? new String[] {it} : it.split(",")))
            .map(it -> it.replaceFirst("^localparam int", "")));
  }

  /** A C header's macros, constants, types and prototypes. Of a state, only the name. */
  static List<String> ofHeader(String header) {
    String text = withoutComments(header);
    List<String> found = new ArrayList<>(find("#define .*", text).toList());
    for (String statement : statements(text.replaceAll("#.*|extern \"C\" \\{", ""))) {
      if (statement.matches("(?s)enum\\s*\\{.*")) {
        find("\\w[^,}]*", statement.substring(4)).forEach(it -> found.add("enum " + it));
      } else {
        found.add(statement.replaceFirst("(?s)\\{.*}(?=\\s*\\w+_state$)", " "));
      }
    }
    return tidy(found.stream());
  }

  /** Splits at the semicolons outside braces. */
  private static List<String> statements(String text) {
    List<String> statements = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (c == ';' && depth == 0) {
        statements.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    return statements;
  }

  private static List<String> tidy(Stream<String> declarations) {
    return declarations
        .map(it -> it.strip().replaceAll("\\s+", " ").replaceAll(" ?([^\\w \"]) ?", "$1"))
        .map(it -> it.replaceFirst("(LATENCY\\w*)[= ].*", "$1"))
        .filter(it -> !it.isEmpty())
        .toList();
  }

  private static String withoutComments(String text) {
    return text.replaceAll("//[^\\n]*|(?s:/\\*.*?\\*/)", "");
  }

  private static Stream<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(MatchResult::group);
  }
}
