package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tamper;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.Designs;

class TableSearchTest {
  /** Hardware whose table has this entry too large by one LSB. */
  private record WrongEntry(String signal, long entry) implements Probe {
    @Override
    public @Nullable Consumer<Sample> watch(SignalSpec any) {
      return null;
    }

    @Override
    public @Nullable Tamper tamper(SignalSpec spec) {
      return spec.name().equals(signal)
          ? (stored, raw, fraction) -> raw == entry ? spec.format().cast(raw + 1, fraction) : stored
          : null;
    }
  }

  /** Entry i is 1 / (1 + i / size). Each eighth of the table gives one that needs no shift. */
  @ParameterizedTest
  @CsvSource({
    "mimo-flat, mimo.transmit=3, detector, reciprocal, 1024",
    "mimo-flat, detector.type=single-user, detector, mrc_reciprocal, 1024",
    "wnra-gf4, system.users=1, detector, reciprocal, 1024",
    "mimo-vblast, mimo.transmit=8, demapper, scale, 256",
    "stbc-cdma-k4-drake, system.users=2, rake, variance, 1024"
  })
  void aWrongEntryReachesAnOutput(
      String name, String setting, String block, String signal, int size) {
    Design design = Designs.ready(name, "system.frame=8", setting).design();
    Subject subject = Subject.of(design, design.blocks().get(block));
    Stimulus words = joined(subject.tableWords(new Patterns(1, block)));
    SignalSpec table =
        subject.signals().stream().filter(it -> it.name().equals(signal)).findFirst().orElseThrow();
    Map<String, int[]> right = subject.respond(words, Probe.OFF);

    for (int index = 16; index < size; index += size / 8) {
      long entry = table.format().quantize(1 / (1 + (double) index / size));
      Map<String, int[]> wrong = subject.respond(words, new WrongEntry(signal, entry));
      assertThat(right.keySet())
          .as("entry " + index)
          .anyMatch(output -> !Arrays.equals(right.get(output), wrong.get(output)));
    }
  }

  private static Stimulus joined(List<Stimulus> words) {
    Map<String, int[]> inputs = new HashMap<>();
    for (String name : words.get(0).inputs().keySet()) {
      inputs.put(name, words.stream().flatMapToInt(it -> IntStream.of(it.input(name))).toArray());
    }
    return new Stimulus(FrameInfo.corner("all", words.size(), 0, false), inputs);
  }

  @Test
  void thoroughVectorsGoOnWhereTheUsualOnesEnd(@TempDir Path out) throws IOException {
    LoadedDesign design = Designs.ready("mimo-flat", "system.frame=8");
    Map<Selection.Stimuli, String> priors = new HashMap<>();
    for (Selection.Stimuli stimuli : List.of(Selection.Stimuli.BOTH, Selection.Stimuli.THOROUGH)) {
      Selection mapper = new Selection(stimuli, List.of(), List.of("mapper"), null);
      Path folder = out.resolve(stimuli.name());
      Vectors.write(design, new VectorSettings(3, 1, 1, 1, mapper, Export.DEFAULT), folder);
      priors.put(stimuli, Files.readString(folder.resolve("mapper/prior.hex")));
    }

    String usual = priors.get(Selection.Stimuli.BOTH);
    assertThat(priors.get(Selection.Stimuli.THOROUGH)).startsWith(usual).isNotEqualTo(usual);
  }
}
