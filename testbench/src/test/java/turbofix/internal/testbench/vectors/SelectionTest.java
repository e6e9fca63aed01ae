package turbofix.internal.testbench.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

class SelectionTest {
  private static final Export TRACED = new Export(Encoding.HEX, false, List.of("all"));

  @TempDir Path out;

  private static LoadedDesign design(String windowStart) {
    return Designs.ready(
        "cdma4",
        "system.users=2",
        "system.frame=12",
        "system.iterations=3",
        "decoder.window=4",
        "decoder.window_start=" + windowStart);
  }

  private VectorSet write(
      LoadedDesign design, Stimuli stimuli, List<String> blocks, Selection.Replay replay)
      throws IOException {
    Selection selection = new Selection(stimuli, List.of(), blocks, replay);
    return VectorSet.write(design, selection, TRACED, out.resolve(stimuli + " " + blocks));
  }

  @ParameterizedTest
  @CsvSource({"training, 5, 5", "previous, 5, 1 3 5", "previous, 1, 1", "previous, 19, 18 19"})
  void aReplayHoldsItsFramesWordsAndWhatLedToThem(String start, int frame, String kept)
      throws IOException {
    VectorSet full = write(design(start), Stimuli.BOTH, List.of(), null);
    VectorSet replay =
        write(
            design(start),
            Stimuli.BOTH,
            List.of("decoder"),
            new Selection.Replay("decoder", frame));
    assertThat(String.join(" ", replay.manifest().findValuesAsText("full_set_frame")))
        .isEqualTo(kept);
    List<FrameInfo> frames = full.blocks().get("decoder").frames();
    int before = frames.stream().limit(frame).mapToInt(FrameInfo::steps).sum();
    assertThat(replay.files()).hasSize(9);
    for (JsonNode file : replay.files()) {
      int count = file.get("count").asInt();
      String name = file.get("file").asText();
      List<String> words =
          full.lines(name).subList(before * count, (before + frames.get(frame).steps()) * count);
      assertThat(replay.lines(name)).endsWith(words.toArray(String[]::new));
    }
  }

  @Test
  void noiseAndCornersTogetherAreTheFullSet() throws IOException {
    VectorSet full = write(design("previous"), Stimuli.BOTH, List.of(), null);
    VectorSet noise = write(design("previous"), Stimuli.NOISE, List.of(), null);
    VectorSet corners = write(design("previous"), Stimuli.CORNERS, List.of(), null);
    for (JsonNode file : full.manifest().get("blocks").findParents("file")) {
      String name = file.get("file").asText();
      List<String> both = new ArrayList<>(noise.lines(name));
      both.addAll(corners.lines(name));
      assertThat(both).isEqualTo(full.lines(name));
    }
    assertThat(noise.manifest().findValuesAsText("description"))
        .noneMatch(it -> it.contains("corner"));
  }

  @Test
  void runNumbersSortFramesAsTheDataFlows() throws IOException {
    JsonNode blocks =
        write(design("training"), Stimuli.NOISE, List.of(), null).manifest().get("blocks");
    record Run(long number, String name) {}
    List<Run> runs = new ArrayList<>();
    for (String block : List.of("decoder", "detector", "interleaver")) {
      for (JsonNode frame : blocks.get(block).get("frames")) {
        boolean inverse = block.equals("interleaver") && frame.get("flag").asBoolean();
        runs.add(
            new Run(frame.get("run").asLong(), (inverse ? "de" : "") + block + frame.get("user")));
      }
    }
    assertThat(runs.stream().sorted(Comparator.comparing(Run::number)).map(Run::name))
        .startsWith(
            "detector0",
            "deinterleaver0",
            "deinterleaver1",
            "decoder0",
            "interleaver0",
            "decoder1",
            "interleaver1",
            "detector0");
  }
}
