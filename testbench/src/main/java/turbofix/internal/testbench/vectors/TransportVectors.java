package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.TransportView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.lte.Segmentation;
import turbofix.internal.model.lte.Transport;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.FrameInfo;

/**
 * The vectors of the core that takes HARQ's transmissions one by one. Each transport block is a
 * design of its own, and that design's model gives the results.
 */
final class TransportVectors {
  private static final int CHECK_BITS = Crc.CRC24A.length();

  /** From where nothing decodes to where 256-QAM does. */
  private static final double[] OFFSETS_DB = {0, 6, 3, -6, 12, 18};

  private static final int SMALL_FRAME = 100;
  private static final int MIXED_BLOCKS = 24;

  /**
   * How a transport block is sent and decoded.
   *
   * @param frame its bits, with its CRC
   * @param modulation Qm / 2
   * @param symbols those of a transmission on each layer
   * @param inits c_init of each transmission
   * @param stages those of each transmission; 0 for the design's, where the other controls are 0
   *     too
   */
  private record Block(
      int frame,
      int modulation,
      int symbols,
      List<Integer> versions,
      List<Integer> inits,
      int stages,
      boolean stop) {}

  private final LoadedDesign loaded;
  private final TransportView core;
  private final ReceiverPorts ports;
  private final VectorSettings settings;
  private final SignalFiles files;
  private final Patterns patterns;
  private final Selection.@Nullable Replay replay;
  private final List<FrameInfo> inputs = new ArrayList<>();
  private final List<FrameInfo> outputs = new ArrayList<>();
  private int offered;

  TransportVectors(
      LoadedDesign loaded, TransportView core, VectorSettings settings, VectorFolder out)
      throws IOException {
    this.loaded = loaded;
    this.core = core;
    this.settings = settings;
    ports = core.receiver();
    files = out.open(CoreVectors.FOLDER, FileSpec.ofReceiver(ports.files(), true));
    patterns = new Patterns(settings.seed(), ReceiverPorts.BLOCK);
    replay = settings.selection().replayOf(ReceiverPorts.BLOCK);
  }

  /** Fills its files, and returns the frames by their output words. */
  BlockVectors write(Manifest manifest) throws IOException {
    // The testbench repeats the first frames in any order, so none of them may lean on another.
    for (int at = 0; at < ReceiverPorts.SHORT_FRAMES; at++) {
      add(drawn(smallFrame(), 1, at + 1), channel(at), null, false);
    }
    if (settings.selection().hasCorners()) {
      addCorners();
    }
    Transport own = core.transport();
    List<Integer> inits = IntStream.range(0, own.versions().size()).mapToObj(own::init).toList();
    for (ChannelFrame frame : settings.first(settings.receiverFrames())) {
      add(
          new Block(
              ports.frame(),
              core.modulation(),
              core.symbols(),
              own.versions(),
              inits,
              0,
              loaded.design().schedule().stop() != EarlyStop.NONE),
          frame,
          null,
          false);
    }
    if (replay != null && inputs.isEmpty()) {
      throw replay.notAmong(offered);
    }
    manifest.addCore(files, ports.files(), inputs);
    int quick = Math.min(ports.quickFrames(), outputs.size());
    return new BlockVectors(ports.files(), List.copyOf(outputs), quick, List.of(), Reach.NONE);
  }

  private void addCorners() {
    for (int at = 0; at < MIXED_BLOCKS; at++) {
      add(drawn(smallFrame(), 2 + at % 3, 1 + patterns.below(5)), channel(at), null, at < 2);
    }
    for (Patterns.Pattern pattern : Patterns.Pattern.values()) {
      add(drawn(smallFrame(), 2, 3), channel(0), pattern, false);
    }
    // Each size has a row of its own in the table of permutations, which two stages read.
    int smaller = CHECK_BITS;
    for (int size : QppInterleaver.LTE.sizesUpTo(core.siso().spec().dataBits())) {
      add(
          drawn(Math.min(ports.frame(), size - patterns.below(size - smaller)), 1, 2),
          channel(size),
          null,
          false);
      smaller = size;
    }
    // For each count of code blocks: its first size, its last, and one between.
    int each = Segmentation.LARGEST - CHECK_BITS;
    for (int blocks = 2; blocks <= core.limits().size(); blocks++) {
      int first = blocks == 2 ? Segmentation.LARGEST + 1 : (blocks - 1) * each + 1;
      int last = Math.min(ports.frame(), blocks * each);
      for (int frame : List.of(first, first + patterns.below(last - first + 1), last)) {
        add(drawn(frame, frame == first ? 2 : 1, 2), channel(frame), null, false);
      }
    }
  }

  private int smallFrame() {
    return CHECK_BITS + 1 + patterns.below(Math.min(SMALL_FRAME, ports.frame()) - CHECK_BITS);
  }

  /**
   * Its bits may go more than twice round the buffer, if the design's own transmission is as long.
   */
  private Block drawn(int frame, int transmissions, int stages) {
    int modulation = 1 + patterns.below(TransportView.MODULATIONS.size());
    int fewest = Segmentation.of(frame).count();
    int most =
        Math.min(
            core.symbols(),
            (frame > SMALL_FRAME ? 2 : 4)
                * Math.min(frame, 10 * core.limits().get(fewest - 1))
                / modulation
                / core.layers());
    int symbols = fewest + patterns.below(Math.max(1, most - fewest + 1));
    return new Block(
        frame,
        modulation,
        symbols,
        draws(transmissions, 4),
        draws(transmissions, core.scrambles() ? Integer.MAX_VALUE : 1),
        stages,
        patterns.below(3) > 0);
  }

  private List<Integer> draws(int count, int bound) {
    return Stream.generate(() -> patterns.below(bound)).limit(count).toList();
  }

  private ChannelFrame channel(int index) {
    double db = settings.ebn0Db() + OFFSETS_DB[patterns.below(OFFSETS_DB.length)];
    return new ChannelFrame(
        Math.max(OperatingPoint.MIN_EBN0_DB, Math.min(OperatingPoint.MAX_EBN0_DB, db)), index);
  }

  private void add(
      Block block, ChannelFrame channel, Patterns.@Nullable Pattern pattern, boolean quick) {
    int first = offered;
    offered += block.versions.size();
    if (replay != null && (replay.frame() < first || replay.frame() >= offered)) {
      return;
    }
    int stages = block.stages == 0 ? ports.designStages() : block.stages;
    Design design = designOf(block, stages);
    Map<String, int[]> received = channel.receive(design, settings.seed());
    for (Field field : pattern == null ? List.<Field>of() : core.ports().inputs()) {
      // Its own stream, so that a replay, which skips frames, draws the same.
      Patterns own = new Patterns(settings.seed() + first, field.name());
      received.computeIfPresent(
          field.name(),
          (it, old) -> own.values(Objects.requireNonNull(pattern), field.format(), old.length));
    }
    FixedDatapath model = new WholeReceiver(design).load(received, ReceiverProbe.OFF);
    String name =
        pattern != null
            ? "corner case: " + pattern.description()
            : "channel frame %s at %s dB".formatted(channel.index(), (float) channel.ebn0Db());
    int last = replay == null ? offered - 1 : replay.frame();
    for (int sent = 0; first + sent <= last; sent++) {
      Map<String, int[]> words = controls(block, sent);
      int steps = block.symbols * core.layers();
      for (Field field : core.ports().inputs()) {
        int length = steps * field.count();
        words.put(
            field.name(),
            Arrays.copyOfRange(
                Objects.requireNonNull(received.get(field.name())),
                sent * length,
                (sent + 1) * length));
      }
      decode(design, model, sent, stages, block.stop, words);
      files.append(words);
      String text =
          "%s, size %s, %s symbols of %s bits, transmission %s, rv %s, stages %s, stop %s"
              .formatted(
                  name,
                  block.frame,
                  steps,
                  2 * block.modulation,
                  sent + 1,
                  block.versions.get(sent),
                  block.stages,
                  block.stop ? 1 : 0);
      FrameInfo.Origin origin =
          pattern != null
              ? null
              : new FrameInfo.Origin(channel.index(), channel.ebn0Db(), 0, first + sent);
      // The receiver must ignore tlast, so every third frame goes without.
      list(
          new FrameInfo(text, steps, 0, quick, (first + sent) % 3 != 1).from(origin),
          first + sent,
          inputs);
      list(new FrameInfo(text, block.frame, 0, quick, true).from(origin), first + sent, outputs);
    }
  }

  private void list(FrameInfo frame, int number, List<FrameInfo> into) {
    into.add(replay == null ? frame : frame.replayed(number));
  }

  private static Map<String, int[]> controls(Block block, int sent) {
    int told = block.stages == 0 ? 0 : 1;
    Map<String, int[]> words = new HashMap<>();
    Map.of(
            "stages",
            block.stages,
            "stop",
            block.stop ? 1 : 0,
            "size",
            block.frame,
            "symbols",
            told * block.symbols,
            "modulation",
            told * block.modulation,
            "rv",
            block.versions.get(sent),
            "combine",
            Math.min(sent, 1),
            "c_init",
            block.inits.get(sent))
        .forEach((name, value) -> words.put(name, new int[] {value}));
    return words;
  }

  /**
   * Runs one transmission's stages. Unlike a simulation, the core takes the next one even after a
   * CRC that passed.
   */
  private static void decode(
      Design design,
      FixedDatapath model,
      int sent,
      int stages,
      boolean stop,
      Map<String, int[]> words) {
    List<Stage> all = design.netlist().stages();
    int first = sent * all.size() / design.link().scheme().transmissions();
    long[] decisions = new long[design.link().scheme().frame()];
    int run = 0;
    do {
      Stage stage = all.get(first + run++);
      stage.activations().forEach(it -> it.runOn(model));
      model.decide(stage.decisions(), decisions);
    } while (run < stages
        && !(stop && design.link().crc().failures(decisions, 0, decisions.length) == 0));
    words.put("decision", Arrays.stream(decisions).mapToInt(it -> (int) it).toArray());
    words.put("stages_run", new int[] {run});
  }

  private Design designOf(Block block, int stages) {
    List<String> overrides =
        new ArrayList<>(
            List.of(
                "system.frame=" + (block.frame - CHECK_BITS),
                "system.iterations=" + (stages + 1) / 2,
                "system.stop=crc",
                "channel.modulation="
                    + Keywords.of(TransportView.MODULATIONS.get(block.modulation - 1)),
                "transport.bits=" + 2 * block.modulation * block.symbols * core.layers(),
                "transport.rv=" + block.versions,
                "transport.scrambling=" + (core.scrambles() ? block.inits : "none")));
    core.ports()
        .inputs()
        .forEach(
            it ->
                overrides.add(
                    "demapper.%s=%s".formatted(it.name(), FormatChoice.of(it.format()).spelled())));
    return DesignFile.parse(loaded.name(), loaded.text(), overrides).design();
  }
}
