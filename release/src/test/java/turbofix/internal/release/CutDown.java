package turbofix.internal.release;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;

/** The one rule by which an example is made quick. docs/architecture.md states it. */
final class CutDown {
  private static final int FRAME = 40;
  private static final int ITERATIONS = 2;
  private static final int FRAMES = 4;
  private static final int BUDGET = 100;
  private static final int LEAST_EXIT_BITS = 4096;

  private final ParseResult example;
  private final List<String> added = new ArrayList<>();

  private CutDown(ParseResult example) {
    this.example = example;
  }

  /** The arguments to put after the example's own, which they override. */
  static List<String> argumentsFor(ParseResult example) {
    CutDown cut = new CutDown(example);
    if (!cut.is("describe")) {
      design(example, List.of()).ifPresent(cut::shrink);
    }
    return cut.added;
  }

  /** The design that a command names, if it takes one, with its overrides and then these. */
  static Optional<LoadedDesign> design(ParseResult example, List<String> more) {
    if (example.commandSpec().findOption("--set") == null) {
      return Optional.empty();
    }
    List<String> own = example.matchedOptionValue("--set", List.of());
    Path file = example.matchedPositionalValue(0, Path.of(""));
    return Optional.of(DesignFile.load(file, Stream.concat(own.stream(), more.stream()).toList()));
  }

  private void shrink(LoadedDesign design) {
    lower(design, "system.frame", FRAME);
    lower(design, "system.iterations", ITERATIONS);
    // A sweep at one Eb/N0 has no target.
    if (takes("--target-ber") && design.design().carriesBits() && !(is("sweep") && has("--ebn0"))) {
      force(has("--target-fer") ? "--target-fer=0.5" : "--target-ber=0.05");
    }
    if (is("exit")) {
      force(
          "--frames="
              + (LEAST_EXIT_BITS / (FRAME * Integer.parseInt(design.settings().get("system.users")))
                  + 1));
    } else if (has("--frame-errors") || has("--max-frames")) {
      force("--max-frames=" + FRAMES);
    } else if (has("--frames") || (takes("--threads") && takes("--frames"))) {
      force("--frames=" + FRAMES);
    }
    if (has("--receiver-frames")) {
      force("--receiver-frames=" + FRAMES);
    }
    // The search for boundaries is most of a regression's time. A replay may name one of its
    // frames.
    if (is("regress") && !has("--stimuli") && !has("--replay")) {
      force("--stimuli=both");
    }
    if (is("ranges") && !has("--ebn0")) {
      force("--ebn0=3");
    }
    Stream.of("--budget=" + BUDGET, "--max-loss=10", "--time-limit=1", "--threads=1")
        .filter(it -> takes(it.split("=")[0]))
        .forEach(this::force);
  }

  /** Takes the least value, from this one up, that the design allows. */
  private void lower(LoadedDesign design, String setting, int least) {
    double now = Double.parseDouble(design.settings().getOrDefault(setting, "0"));
    for (int value = least; value < now; value++) {
      if (allows(setting + "=" + value)) {
        force("--set=" + setting + "=" + value);
        return;
      }
    }
  }

  private boolean allows(String override) {
    try {
      return design(example, List.of(override)).isPresent();
    } catch (InputException e) {
      return false;
    }
  }

  private boolean is(String command) {
    return example.commandSpec().name().equals(command);
  }

  private boolean has(String option) {
    return example.hasMatchedOption(option);
  }

  private boolean takes(String option) {
    return example.commandSpec().findOption(option) != null;
  }

  private void force(String argument) {
    added.add(argument);
  }
}
