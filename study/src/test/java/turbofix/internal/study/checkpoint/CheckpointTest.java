package turbofix.internal.study.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static turbofix.internal.study.workers.SyntheticWorkers.waterfall;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.files.InputException;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.Progress;
import turbofix.internal.study.ber.BerTables;
import turbofix.internal.study.counts.StopRule;
import turbofix.internal.study.counts.Target;
import turbofix.internal.study.loss.LossMeter;
import turbofix.internal.study.loss.Measurement;
import turbofix.internal.study.simulation.Simulator;
import turbofix.internal.study.simulation.Stopped;
import turbofix.internal.study.workers.SyntheticWorkers;

class CheckpointTest {
  private static final Conditions RUN = new Conditions(Map.of("--seed", "1"), Set.of());

  @TempDir Path folder;
  private int updates;

  @ParameterizedTest
  @ValueSource(ints = {37, 150, 400})
  void aStudyThatIsStoppedAgainAndAgainEndsAsAnUnbrokenOne(int updatesPerRun) {
    List<Object> unbroken = study(null, Integer.MAX_VALUE);
    Checkpoint checkpoint = Checkpoint.start(file(), RUN);
    for (int stops = 0; ; stops++) {
      try {
        assertThat(study(checkpoint, updatesPerRun * (stops + 1))).isEqualTo(unbroken);
        assertThat(stops).isPositive();
        return;
      } catch (Stopped stopped) {
        checkpoint.save();
        checkpoint = Checkpoint.resume(file(), RUN);
      }
    }
  }

  @Test
  void finishedStepsRunNoFramesAgain() {
    List<Object> first = saved();
    // A simulator that is stopped from the start refuses every frame.
    assertThat(study(Checkpoint.resume(file(), RUN), 0)).isEqualTo(first);
  }

  @Test
  void aConditionThatIsNewToTheCheckpointMustStandAtItsDefault() {
    List<Object> first = saved();
    Map<String, String> more = Map.of("--seed", "1", "--new", "7", "system.frame", "1000");
    Checkpoint later = Checkpoint.resume(file(), new Conditions(more, more.keySet()));
    assertThat(study(later, 0)).isEqualTo(first);
    later.save();

    assertThatThrownBy(() -> Checkpoint.resume(file(), new Conditions(more, Set.of("--new"))))
        .hasMessageContaining("run: system.frame was unset and is now 1000;");
    Conditions usualSeed = new Conditions(Map.of("--seed", "2"), Set.of("--seed"));
    assertThatThrownBy(() -> Checkpoint.resume(file(), usualSeed))
        .hasMessageContaining("--seed was 1 and is now 2");
  }

  @Test
  void aStepsNameLeavesOutANewSettingAtItsDefaultAndNothingElse() {
    Checkpoint checkpoint =
        Checkpoint.start(file(), new Conditions(Map.of(), Set.of("quantizer.gain")));
    String text = "system { receiver = uncoded }";
    LoadedDesign usual = DesignFile.parse("any", text, List.of("quantizer.gain=2/2"));
    LoadedDesign other = DesignFile.parse("any", text, List.of("quantizer.gain=2"));

    assertThat(checkpoint.identify(usual)).contains("frame").doesNotContain("gain");
    assertThat(checkpoint.identify(other)).isEqualTo(other.text());
  }

  @Test
  void anotherRunIsRefusedAndTheFileKept() {
    saved();
    assertThatThrownBy(
            () ->
                Checkpoint.resume(
                    file(), new Conditions(Map.of("--seed", "2", "a.b", "c"), Set.of())))
        .hasMessageContainingAll("--seed was 1 and is now 2", "a.b was unset and is now c");
    assertThatThrownBy(() -> Checkpoint.start(file(), RUN)).hasMessageContaining("--resume");
    assertThat(file()).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "' 0 ' | ' 1 ' | is damaged",
        "(?s).{500}$ | '' | is damaged",
        "(?s).+ | '' | is damaged",
        "(?s).+ | [1] | is no checkpoint",
        "(?<=format_version. : )1 | 2 | needs a newer turbofix"
      })
  void aDamagedOrNewerFileIsRefused(String pattern, String replacement, String message)
      throws IOException {
    saved();
    Files.writeString(file(), Files.readString(file()).replaceFirst(pattern, replacement));
    assertThatThrownBy(() -> Checkpoint.resume(file(), RUN))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Path file() {
    return folder.resolve("test.checkpoint");
  }

  private List<Object> saved() {
    Checkpoint checkpoint = Checkpoint.start(file(), RUN);
    List<Object> results = study(checkpoint, Integer.MAX_VALUE);
    checkpoint.save();
    return results;
  }

  /** Two variants on two seeds, with added effort and a spot check. */
  private List<Object> study(Checkpoint checkpoint, int stopAt) {
    Simulator simulator =
        new Simulator(
            (design, model, frames) ->
                new SyntheticWorkers(
                    waterfall(3.3, 1), waterfall(3.3 * design.design().quantizer().gain(), 1)),
            checkpoint);
    updates = 0;
    Progress progress =
        (fraction, activity) -> {
          if (++updates >= stopAt) {
            simulator.stop();
          }
        };
    progress.update(0, "");
    List<Object> results = new ArrayList<>();
    for (int variant = 0; variant < 4; variant++) {
      LoadedDesign design =
          DesignFile.parse(
              "variant",
              "system { receiver = uncoded; frame = 1000 }",
              List.of("quantizer.gain=1." + variant % 2 + "5"));
      Measurement it =
          new LossMeter(simulator, Target.ber(1e-3), variant / 2).measure(design, 1000, progress);
      results.add(it.refine(3000, progress));
      results.add(BerTables.all(it.curves()).text());
      results.add(it.countsAt(2, new StopRule(120, 9999), progress).of(Model.FIXED).failedFrames());
    }
    return results;
  }
}
