package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFile;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.signals.TraceWriter;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Runs frames through one block's model, and writes what goes in, happens inside and comes out. */
public final class BlockRecorder {
  private final Subject subject;
  private final Selection.@Nullable Replay replay;
  private final SignalFiles files;
  private final Map<String, TraceWriter> traces = new HashMap<>();
  private final Map<String, Coverage> coverage = new LinkedHashMap<>();
  private final List<FrameInfo> frames = new ArrayList<>();

  /** For a replay, by user: the frames that made the state which the block now keeps. */
  private final Map<Integer, List<Stimulus>> leadingUp = new HashMap<>();

  private Reach reach = Reach.NONE;
  private int offered;
  private boolean inNoise;

  BlockRecorder(Subject subject, SignalFiles files, Selection.@Nullable Replay replay) {
    this.subject = subject;
    this.files = files;
    this.replay = replay;
    for (SignalFile file : files.all()) {
      if (file.spec().role() == FileSpec.Role.TRACE) {
        traces.put(file.spec().signal(), new TraceWriter(file));
      }
    }
    subject.signals().forEach(signal -> coverage.put(signal.name(), new Coverage(signal)));
  }

  /** Takes the full set's next frame. */
  public void record(Stimulus stimulus) {
    FrameInfo frame = stimulus.frame().describedFor(subject.ports());
    int number = offered++;
    if (replay == null) {
      write(new Stimulus(frame, stimulus.inputs()));
    } else if (number <= replay.frame()) {
      List<Stimulus> needed = leadingUp.computeIfAbsent(frame.user(), it -> new ArrayList<>());
      if (!subject.dependsOnEarlier(frame)) {
        needed.clear();
      }
      needed.add(new Stimulus(frame.replayed(number), stimulus.inputs()));
      if (number == replay.frame()) {
        needed.forEach(this::write);
      }
    }
  }

  /** Takes the frames that follow the channel's. */
  void record(Corners corners) {
    int first = offered;
    // A replay is no full check, so it claims nothing.
    reach = replay == null ? corners.reach().renumbered(at -> first + at) : Reach.NONE;
    corners.frames().forEach(this::record);
  }

  boolean hasFrames() {
    return offered > 0;
  }

  /** The most frames that it still has a use for. */
  int wanted() {
    return replay == null
        ? Integer.MAX_VALUE
        : (int) Math.min(Integer.MAX_VALUE, replay.frame() + 1L - offered);
  }

  private void write(Stimulus stimulus) {
    inNoise = stimulus.frame().origin() != null;
    Map<String, int[]> values = new HashMap<>(stimulus.inputs());
    values.putAll(subject.respond(stimulus, this::watch));
    for (Coverage watched : coverage.values()) {
      TraceWriter trace = traces.get(watched.signal().name());
      if (trace != null) {
        trace.endFrame(
            stimulus.frame().steps(), subject.computes(watched.signal(), stimulus.frame()));
      }
    }
    files.append(values);
    frames.add(stimulus.frame());
  }

  private Consumer<Sample> watch(SignalSpec signal) {
    Coverage counts = Objects.requireNonNull(coverage.get(signal.name()));
    Consumer<Sample> counter = sample -> counts.count(sample, inNoise);
    TraceWriter trace = traces.get(signal.name());
    return trace == null ? counter : counter.andThen(trace);
  }

  /** Lists the frames, in their file and in the manifest. */
  BlockVectors finish(Manifest manifest) throws IOException {
    if (replay != null && wanted() > 0) {
      throw replay.notAmong(offered);
    }

    manifest.addBlock(files, subject.ports(), frames);
    return new BlockVectors(
        subject.ports(), List.copyOf(frames), frames.size(), List.copyOf(coverage.values()), reach);
  }
}
