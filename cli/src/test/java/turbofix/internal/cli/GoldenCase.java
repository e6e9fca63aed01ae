package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A line of a list in {@code golden/}: a name, then a command on the designs there. */
record GoldenCase(String name, List<String> words) {
  static final Path FOLDER = Path.of("src", "test", "resources", "golden");

  /** Lets a test store what is not stored yet. Nothing that is stored is ever replaced. */
  static final boolean ADDING = Boolean.getBoolean("golden.add");

  static final String HOW_TO_ADD = "is not stored yet; see \"Goldens\" in docs/formats.md";

  static List<GoldenCase> read(String list) throws IOException {
    List<GoldenCase> cases =
        Files.readAllLines(FOLDER.resolve(list)).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> List.of(line.strip().split("\\s+")))
            .map(words -> new GoldenCase(words.get(0), words.subList(1, words.size())))
            .toList();
    assertThat(cases).extracting(GoldenCase::name).doesNotHaveDuplicates();
    return cases;
  }

  static Path design(String file) {
    return FOLDER.resolve("designs").resolve(file);
  }

  String command() {
    return words.get(0);
  }

  /** Runs the command into a folder, with any further options. */
  Outcome attempt(Path out, Object... more) {
    List<Object> arguments = new ArrayList<>();
    words.forEach(word -> arguments.add(word.endsWith(".tfx") ? design(word) : word));
    if (!command().equals("interleaver")) {
      arguments.addAll(List.of("--out", out));
    }
    arguments.addAll(List.of(more));
    return Outcome.of(arguments.toArray());
  }

  /** The same, where it must succeed. */
  Outcome run(Path out, Object... more) {
    Outcome outcome = attempt(out, more);
    assertThat(outcome.exitCode()).as("%s: %s%s", name, outcome.out(), outcome.err()).isZero();
    return outcome;
  }

  @Override
  public String toString() {
    return name;
  }
}
