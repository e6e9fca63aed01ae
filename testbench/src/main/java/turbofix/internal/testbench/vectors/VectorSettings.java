package turbofix.internal.testbench.vectors;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.Export;

/**
 * Which frames the vectors hold, and how they are written.
 *
 * @param frames channel frames; each gives a block one frame for every iteration and user
 * @param seed picks the data, the noise and the random corner cases
 * @param receiverFrames channel frames that the whole receiver runs in full
 */
public record VectorSettings(
    double ebn0Db, int frames, long seed, int receiverFrames, Selection selection, Export export) {
  public static final int MAX_FRAMES = 100_000;

  public VectorSettings {
    requireCount("--frames", frames);
    requireCount("--receiver-frames", receiverFrames);
  }

  public VectorSettings(double ebn0Db, int frames, long seed) {
    this(ebn0Db, frames, seed, 1, Selection.ALL, Export.DEFAULT);
  }

  private static void requireCount(String option, int count) {
    if (count < 1 || count > MAX_FRAMES) {
      throw new InputException(option + " must be from 1 to " + MAX_FRAMES + ", not " + count);
    }
  }

  /** The same settings with other stimuli, for some blocks or, if none is named, for all. */
  public VectorSettings with(Selection.Stimuli stimuli, List<String> blocks) {
    return new VectorSettings(
        ebn0Db, frames, seed, receiverFrames, selection.with(stimuli, blocks), export);
  }

  /** The channel frames behind the blocks' vectors. */
  List<ChannelFrame> channelFrames() {
    return first(frames);
  }

  /** The first of the picked channel frames, or else of all. */
  List<ChannelFrame> first(int count) {
    Stream<ChannelFrame> all =
        selection.picked().isEmpty()
            ? IntStream.range(0, count).mapToObj(index -> new ChannelFrame(ebn0Db, index))
            : selection.picked().stream();
    return all.limit(selection.hasNoise() ? count : 0).toList();
  }

  /** The options that make the full set again. They name no file, so they hold anywhere. */
  List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(List.of("--ebn0=" + ChannelFrame.plain(ebn0Db), "--seed=" + seed));
    if (!selection.picked().isEmpty()) {
      Stream<String> picked =
          first(Math.max(frames, receiverFrames)).stream().map(ChannelFrame::toString);
      arguments.addAll(List.of("--channel-frames", picked.collect(Collectors.joining(","))));
    }
    if (frames != 1 || !selection.picked().isEmpty()) {
      arguments.addAll(List.of("--frames", Integer.toString(frames)));
    }
    if (receiverFrames != 1 || !selection.picked().isEmpty()) {
      arguments.addAll(List.of("--receiver-frames", Integer.toString(receiverFrames)));
    }
    if (selection.stimuli() != Selection.Stimuli.BOTH) {
      arguments.addAll(List.of("--stimuli", Keywords.of(selection.stimuli())));
    }
    arguments.addAll(export.arguments());
    return arguments;
  }

  /** One frame, with enough noise that the LLRs start small and grow as the receiver works. */
  public static VectorSettings defaultsFor(Design design) {
    boolean iterates = design.schedule().iterations() > 1;
    return new VectorSettings(iterates && design.users() == 1 ? 1 : 3, 1, 1);
  }
}
