package turbofix.internal.testbench.binding;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.Binding;
import turbofix.internal.language.Binding.Role;
import turbofix.internal.language.Identifier;
import turbofix.internal.testbench.subjects.FrameInfo;

/** A binding that fits its block. Templates know it as {@code $binding}. */
public final class BoundBlock {
  /** A module with one shared datapath may spend this many cycles on each step of a frame. */
  private static final int PATIENCE_PER_STEP = 100;

  private static final int LEAST_PATIENCE = 10_000;

  /** The testbench's own stalls must not count as a hang. */
  private static final int LONGEST_STALL = 200;

  private final Binding binding;
  private final BlockView block;
  private final Signals signals;

  /** Refuses a binding that does not fit any of these blocks. */
  public BoundBlock(Binding binding, Map<String, BlockView> blocks) {
    this.binding = binding;
    BlockView named = blocks.get(binding.block().keyword());
    if (named == null) {
      throw binding.block().unknown("block", blocks.keySet());
    }
    block = named;
    new Protocol(binding).check(block.runsStages());
    signals = new Signals(binding, block);
  }

  /** The adapter holds {@code tuser} above two counts of 32 bits. */
  public int settingsBits() {
    return 2 * Integer.SIZE + block.inputUser().stream().mapToInt(Field::bits).sum();
  }

  public String name() {
    return binding.block().keyword();
  }

  public Identifier module() {
    return binding.module();
  }

  public List<Binding.Constant> parameters() {
    return binding.parameters();
  }

  public List<Binding.Constant> defines() {
    return binding.defines();
  }

  public List<Binding.Constant> ties() {
    return binding.ties();
  }

  /** The role is named as in a design file. */
  public boolean has(String role) {
    return binding.has(role(role));
  }

  public Binding.Pin pin(String role) {
    return Objects.requireNonNull(binding.pins().get(role(role)));
  }

  private static Role role(String name) {
    return Role.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Every port but the tied ones. */
  public List<Connection> connections() {
    return signals.map.connections();
  }

  public List<Lane> inputLanes() {
    return signals.inputs;
  }

  public List<Lane> outputLanes() {
    return signals.outputs;
  }

  public boolean checks(String signal) {
    return outputLanes().stream().anyMatch(it -> it.field().name().equals(signal));
  }

  /** Whether an output has the opposite sign on the module's ports. */
  public boolean negates(String signal) {
    return outputLanes().stream().anyMatch(it -> it.negated() && it.field().name().equals(signal));
  }

  /** The adapter's ports: the block's, with only the outputs that are checked. */
  public Ports ports() {
    Ports all = block.ports();
    int tail = binding.framing().givesTail() ? all.tail() : -inputTail();
    return new Ports(
        all.inputs(), signals.checked.fields(), all.steps(), all.users(), all.flag(), tail);
  }

  /** The format that the model gives an output, however wide its port is. */
  public Format modelFormat(String signal) {
    return block.ports().field(signal).format();
  }

  /** The input words of a frame that are a code's tail. */
  public int inputTail() {
    return block.inputTail();
  }

  public boolean hasLatency() {
    return binding.timing().latency().isPresent();
  }

  /** The fixed latency; without one, the generated block's. */
  public int latency() {
    return binding.timing().latency().orElse(block.latency());
  }

  /** With a fixed latency, an encoder's tail needs cycles of its own. */
  public int gap() {
    return Math.max(binding.timing().gap(), hasLatency() ? block.ports().tail() : 0);
  }

  public boolean setsResetCycles() {
    return binding.timing().resetCycles().isPresent();
  }

  public int resetCycles() {
    return binding.timing().resetCycles().orElse(block.runsStages() ? 1 : 2);
  }

  public String pauses() {
    return Keywords.of(binding.timing().pauses());
  }

  /** Cycles in which no word moves; for a whole receiver, those of each stage. */
  public long patience() {

    long usual = LEAST_PATIENCE + PATIENCE_PER_STEP * block.silentSteps();
    long silence =
        binding.timing().patience().isPresent()
            ? Math.max(LONGEST_STALL, binding.timing().patience().getAsInt())
            : usual;
    // A testbench counts in 32 bits.
    return Math.min(Integer.MAX_VALUE / 2, silence + gap() + binding.timing().latency().orElse(0));
  }

  /** Returns the step of each word that the module gives in a frame. */
  public int[] order(FrameInfo frame) {
    int modelWords = frame.steps() + block.ports().tail();
    int run = Math.min(binding.framing().reversedRun(), modelWords);
    int given = frame.steps() + ports().tail();
    return IntStream.range(0, modelWords)
        .map(word -> Math.min(word - word % run + run, modelWords) - 1 - word % run)
        .filter(step -> step < given)
        .toArray();
  }

  /** What is checked and what is not, in words. */
  public String scope() {
    List<Field> fields = block.runsStages() ? block.outputUser() : List.of();
    List<String> all =
        Stream.concat(block.ports().outputs().stream(), fields.stream()).map(Field::name).toList();
    List<String> markers = Stream.of("out_first", "out_last").filter(this::has).toList();
    List<String> unchecked =
        Stream.concat(
                all.stream().filter(it -> !checks(it)),
                ports().tail() == block.ports().tail() ? Stream.of() : Stream.of("the tail steps"))
            .toList();
    List<String> checked =
        Stream.concat(all.stream().filter(this::checks), markers.stream()).toList();
    return "checks "
        + String.join(", ", checked)
        + (unchecked.isEmpty() ? "" : "; does not check " + String.join(", ", unchecked));
  }

  /** Says what is being checked, and how to read the values of a verdict. */
  public String headline() {
    boolean negated = outputLanes().stream().anyMatch(Lane::negated);
    return "Checked %s as the %s%s"
        .formatted(
            module(),
            name(),
            negated ? "; values have turbofix's sign, the opposite of its own" : "");
  }

  public Link link() {
    return new Link(this);
  }

  public BlockView block() {
    return block;
  }

  public Binding binding() {
    return binding;
  }

  /** The settings that the module has one value of. */
  public Map<String, Integer> fixed() {
    return signals.fixed;
  }
}
