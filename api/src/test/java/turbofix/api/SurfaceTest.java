package turbofix.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** All that a user's code can name. A line of the listing may be added, and never changed. */
class SurfaceTest {
  private static final Path LISTING = Path.of("src", "test", "resources", "signatures.txt");
  private static final Path SOURCES = Path.of("src", "main", "java");

  @Test
  void isTheListedOne() throws Exception {
    List<String> listed = Files.readAllLines(LISTING);
    List<String> surface = surface();

    assertThat(surface).as("released signatures must stay").containsAll(listed);
    assertThat(surface.stream().filter(it -> !listed.contains(it)))
        .as("to keep these for ever, add them to " + LISTING)
        .isEmpty();
  }

  @Test
  void namesOnlyItsOwnTypesAndTheJdks() throws Exception {
    Pattern packages = Pattern.compile("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])");

    assertThat(packages.matcher(String.join("\n", surface())).results().map(MatchResult::group))
        .contains("turbofix.api.", "java.util.")
        .allMatch(it -> it.equals("turbofix.api.") || it.startsWith("java."));
  }

  private static List<String> surface() throws IOException, ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(SOURCES)) {
      for (Path file :
          tree.filter(it -> it.toString().matches(".*[A-Z]\\w*\\.java")).sorted().toList()) {
        String name = SOURCES.relativize(file).toString().replaceFirst("\\.java$", "");
        describe(Class.forName(name.replaceAll("[/\\\\]", ".")), lines);
      }
    }
    return lines;
  }

  private static void describe(Class<?> type, List<String> lines) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    List<String> parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .toList();
    lines.add(type.toGenericString() + " : " + String.join(", ", parents));
    Stream.of(
            visible(type.getDeclaredFields()).map(Field::toGenericString),
            visible(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            visible(type.getDeclaredMethods()).map(Method::toGenericString))
        .flatMap(members -> members.sorted())
        .forEach(line -> lines.add("  " + line));
    Stream.of(type.getDeclaredClasses()).forEach(nested -> describe(nested, lines));
  }

  private static <T extends Member> Stream<T> visible(T[] members) {
    return Stream.of(members).filter(it -> isVisible(it.getModifiers()) && !it.isSynthetic());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
