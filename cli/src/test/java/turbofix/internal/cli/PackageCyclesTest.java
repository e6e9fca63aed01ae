package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Maven keeps the modules free of cycles. This does the same for their packages. */
class PackageCyclesTest {
  private static final Pattern USE =
      Pattern.compile("turbofix\\.internal\\.(\\S+) +-> turbofix\\.internal\\.(\\S+)");

  private record Use(String from, String to) {}

  @Test
  void noPackageDependsOnItself() {
    List<Use> uses = uses();
    assertThat(uses).contains(new Use("cli", "files"), new Use("model.decoder", "model.code"));

    assertThat(inCycles(uses)).isEmpty();
  }

  @Test
  void aLongCycleIsFound() {
    List<Use> cycle = List.of(new Use("a", "b"), new Use("b", "c"), new Use("c", "a"));
    List<Use> all = new ArrayList<>(cycle);
    all.add(new Use("c", "d"));

    assertThat(inCycles(all)).isEqualTo(cycle);
  }

  private static List<Use> inCycles(List<Use> uses) {
    return uses.stream().filter(use -> reached(use.to(), uses).contains(use.from())).toList();
  }

  private static Set<String> reached(String start, List<Use> uses) {
    Set<String> reached = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      String from = open.pop();
      if (reached.add(from)) {
        uses.stream().filter(it -> it.from().equals(from)).forEach(it -> open.add(it.to()));
      }
    }
    return reached;
  }

  private static List<Use> uses() {
    Stream<String> ownClasses =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(it -> it.matches(".*target.(classes|turbofix-.*\\.jar)"));
    String[] arguments =
        Stream.concat(Stream.of("-verbose:package"), ownClasses).toArray(String[]::new);
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int exitCode = ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments);
    assertThat(exitCode).as(text.toString()).isZero();
    return USE.matcher(text.toString())
        .results()
        .map(it -> new Use(it.group(1), it.group(2)))
        .toList();
  }
}
