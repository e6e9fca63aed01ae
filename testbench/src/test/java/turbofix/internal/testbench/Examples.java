package turbofix.internal.testbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import turbofix.internal.language.DesignFile;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.regress.Regression;
import turbofix.internal.testbench.regress.Verdict;

/** A copy of some of the project's examples, in which a test may plant bugs. */
public record Examples(Path root) {
  public static Examples copyTo(Path root, String... names) throws IOException {
    copy(Path.of("..", "designs"), root.resolve("designs"));
    for (String name : names) {
      copy(Path.of("..", "examples", name), root.resolve("examples").resolve(name));
    }
    return new Examples(root);
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, to.resolve(String.valueOf(file.getFileName())));
      }
    }
  }

  public Path file(String name) {
    return root.resolve("examples").resolve(name);
  }

  public Kit kit(String design, String... overrides) {
    return Kit.of(DesignFile.load(file(design), List.of(overrides)), List.of(overrides));
  }

  /** Checks a kit's bound module under the first tool that suits it. */
  public static Verdict regress(Kit kit, Path out) {
    BindingKit binding = kit.binding(null).orElseThrow();
    Regression.Options usual = Regression.Options.usual(binding);
    Regression.Options first =
        new Regression.Options(
            Set.of(Collections.min(usual.tools())), null, usual.timeout(), usual.toolbox());
    return new Regression(kit, binding, List.of(), first)
        .run(out, (fraction, activity) -> {})
        .verdicts()
        .get(0);
  }
}
