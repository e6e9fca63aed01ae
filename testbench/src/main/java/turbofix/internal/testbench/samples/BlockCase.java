package turbofix.internal.testbench.samples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Findings;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.ChannelFrame;
import turbofix.internal.testbench.vectors.Corners;
import turbofix.internal.testbench.vectors.FrameSink;
import turbofix.internal.testbench.vectors.RealFrames;
import turbofix.internal.testbench.vectors.ReceiverBoundaries;
import turbofix.internal.testbench.vectors.ReceiverModel;
import turbofix.internal.testbench.vectors.Recorders;
import turbofix.internal.testbench.vectors.Selection.Stimuli;
import turbofix.internal.testbench.vectors.VectorSettings;

/**
 * One frame of the vectors that {@link Vectors} writes, in memory.
 *
 * @param sent the transmitter's bits, for the whole receiver
 */
public record BlockCase(
    String description, BlockInputs inputs, BlockOutputs<int[]> expected, Optional<int[]> sent) {

  /** Every run of a block in one channel frame. The given model is left as it is. */
  public static List<BlockCase> ofNoise(BlockModel block, ChannelFrame frame, long seed) {
    Design design = block.design();
    String name = block.shape().name();
    BlockModel fresh = new BlockModel(design, name);
    Map<String, Subject> subjects = Subjects.of(design);
    Subject subject = subjects.get(name);
    List<BlockCase> cases = new ArrayList<>();
    try (Recorders recorders = new Recorders()) {
      if (subject != null) {
        recorders.add(name, new Collector(subject, fresh, cases));
      }
      RealFrames real =
          new RealFrames(design, new VectorSettings(frame.ebn0Db(), 1, seed), recorders);
      Map<String, int[]> signals = real.record(frame, 0);
      if (subject == null) {
        FrameInfo whole = new FrameInfo("channel frame " + frame.index(), 1, 0, false, true);
        cases.add(
            of(fresh, new Stimulus(whole, signals), Optional.ofNullable(signals.get("data"))));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return cases;
  }

  /**
   * A block's frames that come from no channel; of {@code FULL_BOUNDARIES}, the full ones alone. A
   * whole receiver has only boundaries here.
   */
  public static List<BlockCase> ofCorners(BlockModel block, long seed, Stimuli stimuli) {
    Design design = block.design();
    String name = block.shape().name();
    Subject subject = Subjects.of(design).get(name);
    BlockModel fresh = new BlockModel(design, name);
    List<BlockCase> cases = new ArrayList<>();
    if (subject != null) {
      int fewest = stimuli == Stimuli.FULL_BOUNDARIES ? subject.ports().steps() : 0;
      Corners.of(subject, name, seed, stimuli, Integer.MAX_VALUE).frames().stream()
          .filter(it -> it.frame().steps() >= fewest)
          .forEach(new Collector(subject, fresh, cases)::record);
    } else if (stimuli.hasBoundaries()) {
      ReceiverModel model = new ReceiverModel(new ReceiverPorts(design, List.of()));
      Findings found = new ReceiverBoundaries(model, seed).find(true);
      for (Candidate frame : found.frames()) {
        FrameInfo info =
            new FrameInfo("boundary: " + found.purposes().get(cases.size()), 1, 0, false, true);
        cases.add(of(fresh, new Stimulus(info, frame.inputs()), Optional.empty()));
      }
    }
    return cases;
  }

  private static BlockCase of(BlockModel model, Stimulus stimulus, Optional<int[]> sent) {
    FrameInfo frame = stimulus.frame();
    Map<String, int[]> values = new LinkedHashMap<>();
    model.shape().inputs().forEach(it -> values.put(it.name(), stimulus.input(it.name()).clone()));
    Map<String, Boolean> flags = new LinkedHashMap<>();
    model.shape().flags().forEach(it -> flags.put(it, frame.flag()));
    // Where several users share one instance that has no tuser, it is not told whose frame it has.
    BlockInputs inputs = new BlockInputs(values, flags.isEmpty() ? 0 : frame.user(), flags);
    return new BlockCase(frame.description(), inputs, model.run(inputs), sent);
  }

  private record Collector(Subject subject, BlockModel model, List<BlockCase> cases)
      implements FrameSink {
    @Override
    public void record(Stimulus stimulus) {
      FrameInfo frame = stimulus.frame().describedFor(subject.ports());
      cases.add(of(model, new Stimulus(frame, stimulus.inputs()), Optional.empty()));
    }
  }
}
