package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.WrongEntries.Fault;

/** The thorough vectors must expose 99% of the wrong entries that they or random words expose. */
class TableCoverageTest {
  /** Few of this mapper's inputs read any one entry, and few of those show its error. */
  @Test
  void theMapperOf16Qam() {
    check("mimo-flat", "mimo.modulation=qam16", "mapper", "scale", 100_000);
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "turbofix.tables", matches = "all")
  @CsvSource({
    "mimo-flat, mimo.modulation=qam16, detector, reciprocal",
    "mimo-flat, mimo.modulation=qam16, mapper, scale",
    "mimo-flat, mimo.modulation=qam64, mapper, scale",
    "mimo-flat, demapper.estimate=bayesian, demapper, scale",
    "mimo-vblast, mimo.modulation=psk8, demapper, scale",
    "stbc-cdma-k4-drake, system.users=4, decorrelator, reciprocal",
    "stbc-cdma-k4-drake, system.users=4, rake, variance",
    "stbc-cdma-k4-drake, system.users=4, rake, confidence"
  })
  void theManualsRows(String name, String setting, String block, String signal) {
    System.out.println(check(name, setting, block, signal, 1_000_000));
  }

  private static String check(String name, String setting, String block, String signal, int words) {
    Design design = Designs.ready(name, setting).design();
    Subject subject = Subjects.of(design).get(block);
    WrongEntries entries = new WrongEntries(subject, signal);
    Patterns patterns = new Patterns(1, block);
    Random random = new Random(1);

    Set<Fault> corners = entries.exposedBy(subject.corners(patterns).stream());
    Set<Fault> thorough = new HashSet<>(corners);
    thorough.addAll(entries.exposedBy(subject.tableWords(patterns).stream()));
    Set<Fault> known = entries.exposedBy(Stream.generate(() -> word(subject, random)).limit(words));
    assertThat(known).isNotEmpty();
    known.addAll(thorough);

    String row =
        "%s %s, %s %s: corners %d, thorough %d, with random words %d"
            .formatted(name, setting, block, signal, corners.size(), thorough.size(), known.size());
    assertThat(100 * thorough.size()).as(row).isGreaterThanOrEqualTo(99 * known.size());
    return row;
  }

  private static Stimulus word(Subject subject, Random random) {
    Map<String, int[]> inputs = new HashMap<>();
    for (Field field : subject.ports().inputs()) {
      int[] values = new int[field.count()];
      Arrays.setAll(values, at -> value(field.format(), random));
      inputs.put(field.name(), values);
    }
    return new Stimulus(FrameInfo.corner("random", 1, 0, false), inputs);
  }

  private static int value(Format format, Random random) {
    double size = Math.scalb(random.nextDouble(), random.nextInt(-1, 5));
    return (int) format.quantize(format.signed() && random.nextBoolean() ? -size : size);
  }
}
