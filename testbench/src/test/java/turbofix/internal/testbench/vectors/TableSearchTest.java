package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.WrongEntries.Fault;

class TableSearchTest {
  /** Entry i has the mantissa size + i. One in each eighth of the table is one LSB too large. */
  @ParameterizedTest
  @CsvSource({
    "mimo-flat, mimo.transmit=3, detector, reciprocal, 1024, 16",
    "mimo-flat, detector.type=ic-mrc, detector, reciprocal, 1024, 16",
    "mimo-flat, detector.type=single-user, detector, mrc_reciprocal, 64, 1",
    "wnra-gf4, system.users=1, detector, reciprocal, 1024, 16",
    "mimo-vblast, mimo.transmit=8, demapper, scale, 256, 16",
    "stbc-cdma-k4-drake, system.users=2, rake, variance, 1024, 16"
  })
  void aWrongEntryReachesAnOutput(
      String name, String setting, String block, String signal, int size, int first) {
    Design design = Designs.ready(name, "system.frame=8", setting).design();
    Subject subject = Subjects.of(design).get(block);
    List<Stimulus> words = subject.tableWords(new Patterns(1, block));
    Set<Fault> exposed = new WrongEntries(subject, signal).exposedBy(words.stream());

    for (int index = first; index < size; index += size / 8) {
      assertThat(exposed).as("entry " + index).contains(new Fault(size + index, 1));
    }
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
