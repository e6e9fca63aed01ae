package turbofix.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Templates print, and the views compute. */
class TemplateStyleTest {
  private static final Path ROOT =
      Path.of("..", "templates", "src", "main", "resources", "turbofix", "templates");

  private static final Pattern DIRECTIVE =
      Pattern.compile("#(?:set|if|elseif)\\(((?:[^()]|\\([^()]*\\))*)\\)");

  @Test
  void noLineIsLong() throws IOException {
    assertThat(linesThat(line -> line.length() > 120)).isEmpty();
  }

  @Test
  void noDirectiveDoesArithmetic() throws IOException {
    assertThat(linesThat(TemplateStyleTest::computes)).isEmpty();
  }

  @Test
  void noTemplateAsksForABlocksKind() throws IOException {
    assertThat(linesThat(line -> line.matches(".*\\$\\S*\\.kind *[=!]=.*"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '#set($top = $ports.steps - 1)'          | true
          'x #set($n = ($a + $b) / 31)'            | true
          '#if($v.top($bits) * 2 > 4)'             | true
          '#set($last = "steps - 1")'              | false
          '#if($signed)a + b#end'                  | false
          """)
  void arithmeticIsRecognised(String line, boolean computes) {
    assertThat(computes(line)).isEqualTo(computes);
  }

  private static boolean computes(String line) {
    return DIRECTIVE
        .matcher(line)
        .results()
        .anyMatch(it -> it.group(1).replaceAll("\"[^\"]*\"|'[^']*'", "").matches(".*[-+*/%].*"));
  }

  private static List<String> linesThat(Predicate<String> test) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(ROOT)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        String name = ROOT.relativize(file).toString().replace('\\', '/');

        Files.readAllLines(file).stream().filter(test).forEach(it -> found.add(name + ": " + it));
      }
    }
    return found;
  }
}
