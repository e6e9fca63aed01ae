package turbofix.internal.testbench.samples;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Findings;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.vectors.BlockOutputs;
import turbofix.internal.testbench.vectors.ChannelFrame;
import turbofix.internal.testbench.vectors.Corners;
import turbofix.internal.testbench.vectors.RealFrames;
import turbofix.internal.testbench.vectors.ReceiverBoundaries;
import turbofix.internal.testbench.vectors.ReceiverModel;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

/**
 * One frame of the vectors that {@link Vectors} writes, in memory.
 *
 * @param sent the transmitter's bits, for the whole receiver
 */
public record BlockCase(
    String description, BlockInputs inputs, BlockOutputs<int[]> expected, Optional<int[]> sent) {

  /** Every run of a block in one channel frame. The given model is left as it is. */
  public static List<BlockCase> ofNoise(BlockModel block, ChannelFrame frame, long seed) {
    BlockModel fresh = block.afterReset();
    String name = "channel frame " + frame.index();
    if (fresh.subject == null) {
      Map<String, int[]> values = frame.receive(fresh.design, seed);
      return List.of(of(fresh, whole(name, values), Optional.ofNullable(values.get("data"))));
    }
    List<Stimulus> runs = new ArrayList<>();
    Map<String, Subject> wanted = Map.of(fresh.shape().name(), fresh.subject);
    new RealFrames(fresh.design, wanted, (it, run) -> runs.add(run))
        .recordChannel(name, frame, seed);
    return runs.stream().map(it -> of(fresh, it, Optional.empty())).toList();
  }

  /**
   * A block's frames that come from no channel; of {@code FULL_BOUNDARIES}, the full ones alone. A
   * whole receiver has only boundaries here.
   */
  public static List<BlockCase> ofCorners(BlockModel block, long seed, Stimuli stimuli) {
    Subject spare = block.afterReset().subject;
    List<Stimulus> frames = new ArrayList<>();
    if (spare != null) {
      frames.addAll(
          Corners.of(spare, block.shape().name(), seed, stimuli, Integer.MAX_VALUE).frames());
      frames.removeIf(
          it -> stimuli == Stimuli.FULL_BOUNDARIES && it.frame().steps() < spare.ports().steps());
    } else if (stimuli.hasBoundaries()) {
      Findings found = new ReceiverBoundaries(new ReceiverModel(block.design), seed).find(true);
      for (Candidate frame : found.frames()) {
        frames.add(whole("boundary: " + found.purposes().get(frames.size()), frame.inputs()));
      }
    }
    BlockModel fresh = block.afterReset();
    return frames.stream().map(it -> of(fresh, it, Optional.empty())).toList();
  }

  private static Stimulus whole(String name, Map<String, int[]> inputs) {
    return new Stimulus(new FrameInfo(name, 1, 0, false, true), inputs);
  }

  private static BlockCase of(BlockModel model, Stimulus stimulus, Optional<int[]> sent) {
    FrameInfo frame =
        model.subject == null
            ? stimulus.frame()
            : stimulus.frame().describedFor(model.subject.ports());
    Map<String, int[]> values = new LinkedHashMap<>();
    model.shape().inputs().forEach(it -> values.put(it.name(), stimulus.input(it.name()).clone()));
    Map<String, Boolean> flags = new LinkedHashMap<>();
    model.shape().flags().forEach(it -> flags.put(it, frame.flag()));
    // Where several users share one instance that has no tuser, it is not told whose frame it has.
    BlockInputs inputs = new BlockInputs(values, flags.isEmpty() ? 0 : frame.user(), flags);
    return new BlockCase(frame.description(), inputs, model.run(inputs), sent);
  }
}
