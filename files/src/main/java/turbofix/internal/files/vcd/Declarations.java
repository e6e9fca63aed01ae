package turbofix.internal.files.vcd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/**
 * A VCD's header. It keeps only the variables that are asked for, so a chip may have any number.
 */
final class Declarations {
  static final int MAX_DEPTH = 256;
  static final int MAX_WIDTH = 1 << 16;

  /** Variables, in all scopes together, that have a name which is asked for. */
  static final int MAX_NAMESAKES = 20_000;

  private static final Pattern CLOCK = Pattern.compile("(?!.*_en).*(?:clk|clock).*|ck");
  private static final int MOST_REMEMBERED = 2000;
  private static final int MOST_SHOWN = 8;

  private final String file;
  private final Set<String> wanted;
  private final Map<String, List<Variable>> variables = new LinkedHashMap<>();
  private final Set<String> others = new LinkedHashSet<>();
  private final Deque<String> scopes = new ArrayDeque<>(List.of(""));
  private int kept;
  private String timescale = "";
  private String likelyClock = "";
  private boolean fromQuartus;

  Declarations(String file, Tokens tokens, Collection<String> names) {
    this.file = file;
    wanted = names.stream().map(Declarations::leaf).collect(Collectors.toSet());
    while (tokens.next() && !tokens.is("$enddefinitions")) {
      if (tokens.is("$var")) {
        declare(tokens);
      } else if (tokens.is("$scope")) {
        enter(tokens);
      } else if (tokens.is("$timescale")) {
        timescale = String.join("", tokens.declaration());
      } else if (tokens.is("$version")) {
        while (tokens.next() && !tokens.is("$end")) {
          fromQuartus |= tokens.text().toLowerCase(Locale.ROOT).contains("quartus");
        }
      } else if (tokens.first() == '$' && !tokens.is("$end")) {
        if (tokens.is("$upscope") && scopes.size() > 1) {
          scopes.removeLast();
        }
        tokens.skipSection();
      }
    }
    if (!tokens.skipSection()) {
      throw tokens.fault("the file ends before $enddefinitions $end; is it cut short?");
    }
  }

  /** The last part of a name, with no index and in one letter case. */
  private static String leaf(String name) {
    String path = Variable.dotted(name).replace("..", ":");
    String last = path.substring(path.lastIndexOf('.') + 1);
    int bracket = last.indexOf('[');
    return (bracket < 0 ? last : last.substring(0, bracket)).toLowerCase(Locale.ROOT);
  }

  private void enter(Tokens tokens) {
    List<String> words = tokens.declaration();
    String name = words.size() < 2 ? "" : Variable.dotted(words.get(1).replace("\\", "")) + ".";
    scopes.addLast(scopes.getLast() + name);
    if (scopes.size() > MAX_DEPTH + 1 || scopes.getLast().length() > Tokens.MAX_NAME) {
      throw tokens.fault(
          "scopes nest at most %s deep, with a path of at most %s characters"
              .formatted(MAX_DEPTH, Tokens.MAX_NAME));
    }
  }

  private void declare(Tokens tokens) {
    List<String> words = tokens.declaration();
    if (words.size() < 4 || !words.get(1).matches("\\d{1,9}")) {
      throw tokens.fault("expected $var, a type, a width, a code, a name and $end");
    }
    int width = Math.max(1, Integer.parseInt(words.get(1)));
    Variable variable = Variable.of(scopes.getLast(), words, width);
    String leaf = leaf(variable.path());
    if (likelyClock.isEmpty() && width == 1 && CLOCK.matcher(leaf).matches()) {
      likelyClock = variable.path();
    }
    if (!wanted.contains(leaf)) {
      boolean similar =
          others.size() < 2 * MOST_REMEMBERED && wanted.stream().anyMatch(leaf::contains);
      if (others.size() < MOST_REMEMBERED || similar) {
        others.add(variable.path());
      }
    } else if (++kept > MAX_NAMESAKES) {
      throw tokens.fault(
          "more than %s signals have the names that you ask for; dump fewer scopes"
              .formatted(MAX_NAMESAKES));
    } else {
      variables.computeIfAbsent(variable.path(), path -> new ArrayList<>()).add(variable);
    }
  }

  /** The first signal that is named like a clock, or nothing. */
  String likelyClock() {
    return likelyClock;
  }

  /** Whether a bus that is split into bits is listed from its top bit, as simulators list it. */
  boolean listsTopBitFirst() {
    return !fromQuartus;
  }

  boolean has(String name) {
    return variables.keySet().stream().anyMatch(path -> endsIn(path, name, true));
  }

  /** Returns the parts of the one signal whose path ends in this name, or none. */
  List<Variable> find(String name) {
    String dotted = Variable.dotted(name);
    List<Variable> exact = variables.get(dotted);
    if (exact != null) {
      return exact;
    }
    for (boolean anyCase : new boolean[] {false, true}) {
      List<String> paths =
          variables.keySet().stream().filter(it -> endsIn(it, dotted, anyCase)).toList();
      if (paths.stream().map(this::codes).distinct().count() > 1) {
        throw new InputException(
            "%s has several signals called %s; give more of the path: %s"
                .formatted(file, TextFile.excerpt(name), listed(paths)));
      }
      if (!paths.isEmpty()) {
        return variables.getOrDefault(paths.get(0), List.of());
      }
    }
    return List.of();
  }

  private List<String> codes(String path) {
    return variables.getOrDefault(path, List.of()).stream()
        .map(it -> it.code() + " " + it.left() + " " + it.right())
        .toList();
  }

  private static boolean endsIn(String path, String name, boolean anyCase) {
    int from = path.length() - name.length();
    return path.regionMatches(anyCase, from, name, 0, name.length())
        && (from == 0 || path.charAt(from - 1) == '.' || path.charAt(from - 1) == ':');
  }

  InputException missing(String name) {
    String leaf = leaf(name);
    List<String> paths = new ArrayList<>(variables.keySet());
    paths.addAll(others);
    paths.sort(Comparator.comparingDouble(path -> -likeness(leaf, leaf(path))));
    return new InputException(
        "%s has no signal %s; %s"
            .formatted(
                file,
                TextFile.excerpt(name),
                paths.isEmpty() ? "it declares none" : "the nearest are " + listed(paths)));
  }

  /** The share of one name's letter pairs that the other has too. */
  private static double likeness(String name, String other) {
    String padded = "^" + name + "$";
    String otherPadded = "^" + other + "$";
    int shared = 0;
    for (int at = 0; at + 1 < padded.length(); at++) {
      shared += otherPadded.contains(padded.substring(at, at + 2)) ? 1 : 0;
    }
    return (double) shared / (padded.length() + otherPadded.length());
  }

  private static String listed(List<String> paths) {
    return paths.stream()
            .limit(MOST_SHOWN)
            .map(it -> it.replaceAll("\\p{Cc}", "?"))
            .collect(Collectors.joining(", "))
        + (paths.size() > MOST_SHOWN ? ", ..." : "");
  }

  /** Spells a time in the file's own unit. */
  String time(long ticks) {
    String unit = timescale.replaceFirst("^10{0,2}", "");
    if (unit.equals(timescale) || !unit.matches("[munpf]?s")) {
      return Long.toString(ticks);
    }
    String zeros = ticks == 0 ? "" : timescale.substring(1, timescale.length() - unit.length());
    return ticks + zeros + " " + unit;
  }
}
