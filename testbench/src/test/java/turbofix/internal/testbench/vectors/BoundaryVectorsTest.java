package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

class BoundaryVectorsTest {
  private static final LoadedDesign LTE =
      Designs.ready("lte", "system.frame=40", "system.iterations=2", "decoder.window=16");

  @TempDir Path out;

  private VectorSet write(Stimuli stimuli, String block, Selection.Replay replay)
      throws IOException {
    Selection selection = new Selection(stimuli, List.of(), List.of(block), replay);
    return VectorSet.write(LTE, selection, Export.DEFAULT, out.resolve(stimuli + " " + replay));
  }

  @Test
  void theyFollowTheOtherFramesAndEachCanBeReplayed() throws IOException {
    VectorSet thorough = write(Stimuli.THOROUGH, "decoder1", null);
    VectorSet all = write(Stimuli.BOUNDARIES, "decoder1", null);
    int last = all.blocks().get("decoder1").frames().size() - 1;
    VectorSet replay =
        write(Stimuli.BOUNDARIES, "decoder1", new Selection.Replay("decoder1", last));

    for (JsonNode file : all.files()) {
      String name = file.get("file").asText();
      assertThat(all.lines(name))
          .startsWith(thorough.lines(name).toArray(String[]::new))
          .endsWith(replay.lines(name).toArray(String[]::new))
          .hasSizeGreaterThan(thorough.lines(name).size());
    }
    assertThat(all.lines(Reach.FILE)).hasSize(45).noneMatch(it -> it.contains("reached"));
    assertThat(thorough.folder().resolve(Reach.FILE)).doesNotExist();
  }

  /** The values that the report claims are looked for again, by a probe that only watches. */
  @ParameterizedTest
  @CsvSource({
    "lte, system.frame=40, decoder1",
    "cdma4, system.frame=8 system.users=2, detector",
    "mimo-flat, system.frame=30 mimo.transmit=2 mimo.receive=2, demapper"
  })
  void fullFramesHoldTheValuesThatAreClaimed(String name, String settings, String block) {
    Design design = Designs.ready(name, settings.split(" ")).design();
    Subject subject = Subjects.of(design).get(block);
    Corners corners = Corners.of(subject, block, 1, Stimuli.FULL_BOUNDARIES, Integer.MAX_VALUE);
    Reach full =
        corners
            .reach()
            .renumbered(
                at ->
                    corners.frames().get(at).frame().steps() == subject.ports().steps() ? at : -1);

    int checked = 0;
    for (Reach.Row row : full.rows()) {
      for (SignalSpec signal : subject.signals()) {
        if (row.signal().equals(signal.name()) && row.best().isPresent()) {
          DoublePredicate claim = claim(row.boundary(), signal.format());
          assertThat(steps(subject, corners.frames().get(row.best().get().frame()), signal))
              .as(row.signal() + ", " + row.boundary())
              .anyMatch(claim::test);
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(12);
    assertThat(full.count(Reach.Status.SHOWN)).isEqualTo(corners.reach().count(Reach.Status.SHOWN));
  }

  /** A signal's exact values in a frame, in steps of its format. */
  private static List<Double> steps(Subject subject, Stimulus frame, SignalSpec signal) {
    List<Double> values = new ArrayList<>();
    Probe probe =
        it ->
            it.name().equals(signal.name())
                ? sample -> values.add(Math.scalb(sample.exact(), signal.format().fraction()))
                : null;
    subject.respond(frame, probe);
    return values;
  }

  private static DoublePredicate claim(String boundary, Format format) {
    if (boundary.contains("tie")) {
      return it -> Math.abs(it % 1) == 0.5 && (it > 0) == boundary.startsWith("positive");
    }
    int side = boundary.contains("upper") ? 1 : -1;
    long limit = side > 0 ? format.max() : format.min();
    return switch (boundary.split(" ", 2)[0]) {
      case "beyond" -> it -> side * (it - limit) >= 0.5;
      case "first" -> it -> Math.abs(it - limit - side) <= 0.5;
      case "at" -> it -> Math.abs(it - limit) <= 0.5;
      default -> it -> Math.abs(it - limit + side) <= 0.5;
    };
  }

  @Test
  void theWholeReceiverShowsItsExtrinsicLimitsToASlowSimulatorToo() throws IOException {
    BlockVectors core = write(Stimuli.BOUNDARIES, "receiver", null).blocks().get("receiver");

    assertThat(core.reach().count(Reach.Status.NOT_REACHED)).isZero();
    assertThat(core.reach().rows())
        .filteredOn(
            it ->
                it.signal().endsWith("extrinsic")
                    && it.boundary().startsWith("first beyond the upper"))
        .hasSize(2)
        .allMatch(it -> it.status() == Reach.Status.SHOWN)
        .allMatch(
            it -> it.witnesses().stream().anyMatch(at -> core.frames().get(at.frame()).flag()));
  }
}
