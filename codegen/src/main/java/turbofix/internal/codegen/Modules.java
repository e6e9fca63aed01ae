package turbofix.internal.codegen;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows the instances in generated Verilog, which has one module a file. */
public final class Modules {
  private static final Pattern COMMENT_OR_WORD = Pattern.compile("//.*|\\w+");

  private Modules() {}

  /** Returns the files of these modules, and of all that they instantiate. */
  public static Map<String, String> usedBy(Collection<String> tops, Map<String, String> files) {
    return usedBy(tops, module -> files.get(path(module)));
  }

  /** The same, from a source that has no text for a word that names no module. */
  static Map<String, String> usedBy(
      Collection<String> tops, Function<String, @Nullable String> source) {
    Map<String, String> used = new TreeMap<>();
    Set<String> seen = new HashSet<>(tops);
    Deque<String> pending = new ArrayDeque<>(tops);
    while (!pending.isEmpty()) {
      String module = pending.pop();
      String text = source.apply(module);
      if (text != null) {
        used.put(path(module), text);
        COMMENT_OR_WORD
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(seen::add)
            .forEach(pending::add);
      }
    }
    return used;
  }

  static String path(String module) {
    return "rtl/" + module + ".v";
  }
}
