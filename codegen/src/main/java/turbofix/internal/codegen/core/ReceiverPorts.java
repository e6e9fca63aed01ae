package turbofix.internal.codegen.core;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.ParallelScheme;
import turbofix.internal.model.receiver.Schedule;

/**
 * What a whole receiver takes and gives. Every kind of core, the C function, the testbench and the
 * vectors follow it.
 *
 * @param sizes the frame sizes that can be chosen at run time, rising; empty if the size is fixed
 * @param perTransmission the controls that go with each transmission of HARQ, where a frame is one
 *     of those; else none
 */
public record ReceiverPorts(Design design, List<Integer> sizes, List<Field> perTransmission) {
  public static final String BLOCK = "receiver";

  /**
   * The vectors open with this many frames that have few stages and, if it can vary, a small size.
   */
  public static final int SHORT_FRAMES = 6;

  private static final int MIN_STAGE_BITS = 8;
  private static final Format BIT = Format.unsigned(1, 0);

  /** State updates in an iteration that an event-driven simulator gets through in a moment. */
  private static final int LITTLE_WORK = 1000;

  /** The same as input values, for a receiver whose work lies elsewhere. */
  private static final int FEWEST_VALUES = 60;

  /** The most input values of a frame that simulators can repeat many times, with no optimiser. */
  private static final int FEW_VALUES = 600;

  public ReceiverPorts(Design design, List<Integer> sizes) {
    this(design, sizes, List.of());
  }

  /** Whether a frame is one transmission, with a length and a size of its own. */
  public boolean takesTransmissions() {
    return !perTransmission.isEmpty();
  }

  private int framesOfCodeword() {
    return takesTransmissions() ? design.link().scheme().transmissions() : 1;
  }

  static List<Integer> sizesOf(Design design) {
    return design.hasTurboCore() ? ((ParallelScheme) design.link().scheme()).sizes() : List.of();
  }

  /** The two streams' words. Its steps are the input words of a full frame. */
  public Ports streams() {
    return new Ports(inlets().fields(), decisions().fields(), steps(), 1, "");
  }

  private Ports.Word decisions() {
    Ports.Word word = new Ports.Word().add("decision", BIT, users() * positions());
    return isSoft()
        ? word.add(
            "posterior",
            design.link().scheme().sisoDecoder().orElseThrow().settings().posterior(),
            positions())
        : word;
  }

  public boolean isSoft() {
    return design.link().core().soft();
  }

  /** The positions of the frame in an output word. */
  public int positions() {
    return design.link().core().outputBits();
  }

  /** The samples in an input word, for each user. */
  public int wordSamples() {
    int steps = design.link().core().inputSteps();
    return steps == 0 ? 1 : steps * samplesPerBit();
  }

  /** The samples that follow those of a frame's bits. */
  public int tailSamples() {
    return design.netlist().input().strands().get(0).pattern().tail().length;
  }

  public int samplesPerBit() {
    return (samples() - tailSamples()) / frame();
  }

  /** A word has a step of the samples, and the next values of each other inlet while they last. */
  private Ports.Word inlets() {
    Ports.Word word = new Ports.Word();
    boolean aboutBits = !design.netlist().takesSymbols();
    for (Inlet inlet : design.netlist().inlets()) {
      int count = wordSamples() * -Math.floorDiv(-inlet.port().addresses().length, samples());
      word.add(inlet.name(), inlet.port().format(), count, false, aboutBits);
    }
    return word;
  }

  private int steps() {
    return -Math.floorDiv(-samples(), wordSamples()) / framesOfCodeword();
  }

  private int samples() {
    Inlet samples = design.netlist().inlets().get(0);
    return samples.port().addresses().length / samples.labels().size();
  }

  /** The fields of {@code s_axis_tuser}. */
  public List<Field> controls() {
    Ports.Word word = new Ports.Word().addPerFrame("stages", stageCount(), 1);
    word.addPerFrame("stop", BIT, 1);
    if (resizable()) {
      word.addPerFrame("frame", size(), 1);
    }
    return withOwn(word).fields();
  }

  /** The fields of {@code m_axis_tuser}. */
  public List<Field> results() {
    Ports.Word word = new Ports.Word().add("stages_run", stageCount(), 1);
    design
        .netlist()
        .carried()
        .forEach((name, port) -> word.add(name, port.format(), 1, false, false));
    return word.fields();
  }

  /** Those of them that the next frame of a burst takes as its inputs. */
  public List<Field> carried() {
    return results().stream().skip(1).toList();
  }

  public int resultBits() {
    return results().stream().mapToInt(Field::bits).sum();
  }

  public Field control(String name) {
    return controls().stream().filter(it -> it.name().equals(name)).findFirst().orElseThrow();
  }

  /** The signals of the vector files, which give each frame's size even where it is fixed. */
  public Ports files() {
    Ports.Word in = inlets();
    in.addPerFrame("stages", stageCount(), 1).addPerFrame("stop", BIT, 1);
    in.addPerFrame("size", size(), 1);
    Ports.Word out = decisions();
    results().forEach(it -> out.addPerFrame(it.name(), it.format(), 1));
    return new Ports(withOwn(in).fields(), out.fields(), streams().steps(), 1, "");
  }

  private Ports.Word withOwn(Ports.Word word) {
    perTransmission.forEach(it -> word.addPerFrame(it.name(), it.format(), 1));
    design
        .netlist()
        .detection()
        .ifPresent(it -> word.addPerFrame("matrix", it.spec().matrix(), it.spec().matrixEntries()));
    return word;
  }

  private Format stageCount() {
    return Format.unsigned(stageBits(), 0);
  }

  private Format size() {
    return Format.unsigned(Bits.toHold(frame()), 0);
  }

  public int users() {
    return design.users();
  }

  /** The positions of a full frame. */
  public int frame() {
    return design.link().scheme().frame();
  }

  public boolean resizable() {
    return !sizes.isEmpty();
  }

  public boolean hasMatrix() {
    return design.netlist().detection().isPresent();
  }

  /** The width of {@code stages}, and of {@code stages_run}. */
  public int stageBits() {
    return Math.max(MIN_STAGE_BITS, Bits.toHold(designStages()));
  }

  public int mostStages() {
    return (1 << stageBits()) - 1;
  }

  /** What a {@code stages} of 0 stands for. */
  public int designStages() {
    return design.netlist().stages().size() / framesOfCodeword();
  }

  public int stagesPerIteration() {
    return (int) Math.round(1 / design.netlist().stages().get(0).iteration());
  }

  /** Whether {@code stop} means the CRC, and not unchanged decisions. */
  public boolean stopsOnCrc() {
    return design.schedule().stop() == EarlyStop.CRC || takesTransmissions();
  }

  /** When {@code stop} ends a frame, for a comment. */
  public String stopRule() {
    return stopsOnCrc()
        ? "every user's decisions pass the CRC"
        : "a stage leaves the decisions unchanged";
  }

  public int crcBits() {
    return design.link().crc().length();
  }

  /** The CRC's generator without its highest term, in hex. */
  public String crcTerms() {
    return Integer.toHexString(design.link().crc().lowTerms());
  }

  /** The design with another count of stages, and with its stop rule on or off. */
  public Design runFor(int stages, boolean stop) {
    EarlyStop rule = stopsOnCrc() ? EarlyStop.CRC : EarlyStop.UNCHANGED;
    Schedule schedule =
        new Schedule(
            (double) stages / stagesPerIteration(),
            design.schedule().order(),
            stop ? rule : EarlyStop.NONE);
    return Design.of(design.link(), schedule, design.quantizer(), design.floatSettings());
  }

  /** Whether even a slow simulator can afford many stages of full frames. */
  public boolean isSmall() {
    Map<String, BlockView> views = Views.ofReceiver(design);
    List<Long> updates =
        design.netlist().activations().stream()
            .map(run -> Objects.requireNonNull(views.get(run.block())).stateUpdates())
            .toList();
    if (design.netlist().takesSymbols() || updates.stream().allMatch(it -> it == 0)) {
      return design.netlist().input().addresses().length <= FEWEST_VALUES;
    }
    long otherWork = (long) steps() * users() * users() * users();
    return updates.stream().mapToLong(it -> it > 0 ? it : otherWork).sum() <= LITTLE_WORK;
  }

  public boolean hasLongFrames() {
    return design.netlist().input().addresses().length > FEW_VALUES;
  }

  /** How many of the vectors' frames a testbench takes when it is told to be quick. */
  public int quickFrames() {
    return isSmall() || resizable() ? SHORT_FRAMES : 2;
  }
}
