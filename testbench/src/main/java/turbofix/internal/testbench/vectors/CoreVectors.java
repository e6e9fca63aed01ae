package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.testbench.boundaries.Candidate;
import turbofix.internal.testbench.boundaries.Findings;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.FrameInfo;

/** The whole receiver's vectors: short frames, then corner cases, then frames as sim runs them. */
final class CoreVectors {
  static final String FOLDER = "core";

  /**
   * How far the short frames lie from the chosen Eb/N0, so that some stop early and some do not.
   */
  private static final double FAR_DB = 6;

  /** Up to this size, there is time for a frame for each bit of the CRC. */
  private static final int SHORT_SIZE = 256;

  /** Samples times iterations of the boundary frames that a slow simulator takes too. */
  private static final int QUICK_WORK = 12_000;

  /** How many of those a sample counts for, where a detector of symbols must work on it. */
  private static final int SYMBOL_COST = 8;

  /**
   * A frame's run-time inputs, but for those about the channel, and whether a slow simulator must
   * run it.
   */
  private record Controls(int size, int stages, boolean stop, boolean quick) {
    Controls(int size, int stages, boolean stop) {
      this(size, stages, stop, false);
    }
  }

  private final LoadedDesign loaded;
  private final ReceiverPorts ports;
  private final VectorSettings settings;
  private final SignalFiles files;
  private final List<Integer> sizes;
  private final Map<Integer, ReceiverModel> models = new HashMap<>();
  private final List<FrameInfo> inputs = new ArrayList<>();
  private final List<FrameInfo> outputs = new ArrayList<>();
  private final Selection.@Nullable Replay replay;
  private Reach reach = Reach.NONE;
  private int offered;

  CoreVectors(LoadedDesign loaded, VectorSettings settings, VectorFolder out) throws IOException {
    this.loaded = loaded;
    this.settings = settings;
    ports = ReceiverView.of(loaded.design()).receiver();
    boolean ofSymbols = loaded.design().netlist().takesSymbols();
    files = out.open(FOLDER, FileSpec.ofReceiver(ports.files(), ofSymbols));
    replay = settings.selection().replayOf(ReceiverPorts.BLOCK);
    sizes = ports.resizable() ? ports.sizes() : List.of(ports.frame());
  }

  /** Fills its files, and returns the frames by their output words. */
  BlockVectors write(Manifest manifest) throws IOException {
    Selection selection = settings.selection();
    boolean stop = loaded.design().schedule().stop() != EarlyStop.NONE;
    if (selection.hasNoise()) {
      addShortFrames();
    }
    if (selection.hasCorners()) {
      addCorners();
      addEverySize();
      if (stop) {
        addChannelFrame(channel(0, 0), new Controls(sizes.get(0), 0, false));
      }
      if (loaded.design().schedule().stop() == EarlyStop.CRC) {
        addWrongChecks();
      }
    }
    addFullFrames(stop);
    if (selection.stimuli().hasBoundaries()) {
      addBoundaries(sizes.get(0), false);
    }
    if (selection.stimuli() == Selection.Stimuli.FULL_BOUNDARIES) {
      addBoundaries(ports.frame(), true);
    }
    if (replay != null && inputs.isEmpty()) {
      throw replay.notAmong(offered);
    }
    manifest.addCore(files, ports.files(), inputs);
    int quick = Math.min(ports.quickFrames(), outputs.size());
    return new BlockVectors(ports.files(), List.copyOf(outputs), quick, List.of(), reach);
  }

  /** A picked frame is that frame only at the design's own size. */
  private void addFullFrames(boolean stop) {
    boolean picked = !settings.selection().picked().isEmpty();
    for (ChannelFrame frame : settings.first(settings.receiverFrames())) {
      int size =
          picked
              ? ports.frame()
              : sizes.get(sizes.size() - 1 - (int) (frame.index() % sizes.size()));
      addChannelFrame(frame, new Controls(size, 0, stop));
    }
  }

  private void addBoundaries(int size, boolean asDesigned) {
    if (replay != null && offered > replay.frame()) {
      return;
    }
    ReceiverModel model = model(size);
    Findings found = new ReceiverBoundaries(model, settings.seed()).find(asDesigned);
    int first = offered;
    reach = replay == null ? reach.plus(found.reach().renumbered(at -> first + at)) : reach;
    long work = 0;
    for (Candidate frame : found.frames()) {
      int[] input = frame.input(model.samples().name());
      int stages = asDesigned ? ports.designStages() : frame.mode();
      long cost = loaded.design().netlist().takesSymbols() ? SYMBOL_COST : 1;
      work += cost * input.length * stages / ports.stagesPerIteration();
      String name = "boundary: " + found.purposes().get(offered - first);
      Controls controls = new Controls(size, frame.mode(), model.stops(frame), work <= QUICK_WORK);
      add(name, null, frame.inputs(), controls);
    }
  }

  private void addShortFrames() {
    int iteration = ports.stagesPerIteration();
    double[] offsetsDb = {0, 1, FAR_DB, -FAR_DB, 2, FAR_DB};
    int[] stages = {1, iteration + 1, 4 * iteration, 2, 3 * iteration, 3};
    int[] sizeRanks = {0, 3, 1, 11, 2, 5};
    for (int frame = 0; frame < ReceiverPorts.SHORT_FRAMES; frame++) {
      int size = sizes.get(sizeRanks[frame] % sizes.size());
      boolean stop = frame >= 2 && frame <= 4;
      int count = Math.min(stages[frame], ports.mostStages());
      addChannelFrame(channel(frame, offsetsDb[frame]), new Controls(size, count, stop));
    }
  }

  private void addCorners() {
    Patterns patterns = new Patterns(settings.seed(), ReceiverPorts.BLOCK);

    for (Pattern pattern : Pattern.values()) {
      int size = sizes.get(patterns.below(sizes.size()));
      ReceiverModel model = model(size);
      Map<String, int[]> values = receive(new ChannelFrame(settings.ebn0Db(), 0), size);
      Field samples = model.samples();
      values.computeIfPresent(
          samples.name(), (it, old) -> patterns.values(pattern, samples.format(), old.length));
      boolean odd = pattern.ordinal() % 2 == 1;
      String name = "corner case: " + pattern.description();
      if (model.inputs().size() > 1 && odd) {
        model.replaceBelief(values, patterns, pattern);
        name += ports.hasMatrix() ? ", also in the matrix" : ", in every input";
      }
      boolean random = pattern.compareTo(Pattern.EXTREMES) >= 0;
      int stages = ports.isSmall() || random ? ports.stagesPerIteration() + 1 : 1;
      add(name, null, values, new Controls(size, stages, !odd));
    }
    if (ports.isSmall() && ports.mostStages() <= Schedule.MAX_ITERATIONS) {
      addChannelFrame(channel(0, -FAR_DB), new Controls(sizes.get(0), ports.mostStages(), false));
    }
  }

  /** Each size has a row of its own in the core's table, which one iteration reads. */
  private void addEverySize() {
    for (int size : ports.resizable() ? sizes : List.<Integer>of()) {
      addChannelFrame(channel(0, 0), new Controls(size, ports.stagesPerIteration(), false));
    }
  }

  /**
   * Clean frames in which one bit of one user's CRC is wrong, and which must therefore not stop.
   */
  private void addWrongChecks() {
    int size = sizes.get(0);
    int checkBits = loaded.design().link().crc().length();
    int count = Math.max(ports.users(), size <= SHORT_SIZE ? checkBits : 1);

    int stages = Math.min(3 * ports.stagesPerIteration(), ports.mostStages());
    for (int frame = 0; frame < count; frame++) {
      int user = frame % ports.users();
      int position = size - 1 - frame % checkBits;
      Map<String, int[]> values = receive(channel(frame, 2 * FAR_DB), size, user * size + position);
      String name = "corner case: user %s's CRC is wrong at position %s".formatted(user, position);
      add(name, null, values, new Controls(size, stages, true));
    }
  }

  private ChannelFrame channel(int index, double offsetDb) {
    double ebn0Db = Math.min(OperatingPoint.MAX_EBN0_DB, settings.ebn0Db() + offsetDb);
    return new ChannelFrame(Math.max(OperatingPoint.MIN_EBN0_DB, ebn0Db), index);
  }

  private Map<String, int[]> receive(ChannelFrame frame, int size, int... flipped) {
    return frame.receive(model(size).ports.design(), settings.seed(), flipped);
  }

  private void addChannelFrame(ChannelFrame frame, Controls controls) {
    String name = "channel frame %s at %s dB".formatted(frame.index(), (float) frame.ebn0Db());
    FrameInfo.Origin origin = new FrameInfo.Origin(frame.index(), frame.ebn0Db(), 0, offered);
    add(name, origin, receive(frame, controls.size()), controls);
  }

  private void add(
      String name,
      FrameInfo.@Nullable Origin origin,
      Map<String, int[]> values,
      Controls controls) {
    int number = offered++;
    if (replay != null && number != replay.frame()) {
      return;
    }
    ReceiverModel model = model(controls.size());
    Map<String, int[]> words = new HashMap<>(values);
    words.putAll(model.respond(values, controls.stages(), controls.stop(), ReceiverProbe.OFF));
    Ports streams = model.ports.streams();
    for (Field field : streams.inputs()) {
      words.computeIfPresent(
          field.name(), (it, own) -> Arrays.copyOf(own, streams.steps() * field.count()));
    }
    words.put("stages", new int[] {controls.stages()});
    words.put("stop", new int[] {controls.stop() ? 1 : 0});
    words.put("size", new int[] {controls.size()});
    files.append(words);
    String description =
        "%s, size %s, stages %s, stop %s"
            .formatted(name, controls.size(), controls.stages(), controls.stop() ? 1 : 0);
    // The receiver must ignore tlast, so every third frame goes without.
    boolean tlast = number % 3 != 1;
    FrameInfo in =
        new FrameInfo(description, streams.steps(), 0, controls.quick(), tlast).from(origin);
    FrameInfo out =
        new FrameInfo(description, controls.size() / ports.positions(), 0, controls.quick(), true)
            .from(origin);
    inputs.add(replay == null ? in : in.replayed(number));
    outputs.add(replay == null ? out : out.replayed(number));
  }

  private ReceiverModel model(int size) {
    return models.computeIfAbsent(size, it -> new ReceiverModel(resized(size).design()));
  }

  private LoadedDesign resized(int size) {
    return size == ports.frame()
        ? loaded
        : DesignFile.parse(loaded.name(), loaded.text(), List.of("system.frame=" + size));
  }
}
