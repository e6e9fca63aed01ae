package turbofix.internal.language;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import turbofix.internal.language.Binding.Constant;
import turbofix.internal.language.Binding.Pauses;
import turbofix.internal.language.Binding.Pin;
import turbofix.internal.language.Binding.Role;
import turbofix.internal.language.Binding.Signal;

/** The user's own module. Its settings are evaluated, but never enter the resolved design. */
final class BindingBlock extends Block {
  static final String NAME = "binding";

  /** A testbench counts cycles in 32 bits. */
  private static final int MAX_CYCLES = 100_000_000;

  enum Sign {
    ZERO_POSITIVE,
    ONE_POSITIVE
  }

  enum Frames {
    ANY,
    FULL
  }

  private final Map<Role, Setting<Optional<Pin>>> pins = new EnumMap<>(Role.class);

  private final Setting<Optional<Identifier>> block =
      declare("block", BindingTypes.NAME, "none", "The block that your module stands for.");
  private final Setting<Optional<Identifier>> module =
      declare("module", BindingTypes.NAME, "none", "Your module; `none` turns the binding off.");
  private final Setting<List<Path>> sources =
      declare("sources", BindingTypes.PATHS, "[]", "Its files, or folders of them.");
  private final Setting<List<Path>> includes =
      declare("includes", BindingTypes.PATHS, "[]", "Further folders of include files.");
  private final Setting<List<Constant>> parameters =
      declare("parameters", BindingTypes.PARAMETERS, "[]", "Its parameters.");
  private final Setting<List<Constant>> defines =
      declare("defines", BindingTypes.NUMBERS, "[]", "Macros for its sources.");
  private final Setting<List<Signal>> inputs =
      declare("inputs", BindingTypes.SIGNALS, "[]", "The ports of each input signal.");
  private final Setting<List<Signal>> outputs =
      declare("outputs", BindingTypes.SIGNALS, "[]", "The ports of each output to check.");
  private final Setting<List<Constant>> ties =
      declare("ties", BindingTypes.LEVELS, "[]", "Input ports that hold one value.");
  private final Setting<Sign> sign =
      choice("llr_sign", Sign.ZERO_POSITIVE, "The bit that your positive LLRs favour.");
  private final Setting<OptionalInt> latency =
      declare(
          "latency",
          Types.wholeOr("none", 0, MAX_CYCLES),
          "none",
          "Cycles from each input word to its output word, if they are fixed.");
  private final Setting<Integer> gap =
      declare(
          "gap",
          Types.whole(0, MAX_CYCLES),
          "0",
          "Idle cycles that it needs after each input frame.");
  private final Setting<Pauses> pauses =
      choice("pauses", Pauses.ANYWHERE, "Where `in_valid` may fall.");
  private final Setting<OptionalInt> patience =
      declare(
          "patience",
          Types.wholeOr("auto", 0, MAX_CYCLES),
          "auto",
          "Cycles with no word moving that count as a hang.");
  private final Setting<OptionalInt> resetCycles =
      declare(
          "reset_cycles",
          Types.wholeOr("auto", 1, Binding.MAX_RESET_CYCLES),
          "auto",
          "The length of each reset. `auto` is 2 for a block, and 1 for the receiver.");
  private final Setting<Frames> frames =
      choice("frames", Frames.ANY, "`full` leaves out frames shorter than the design's.");
  private final Setting<Integer> order =
      declare(
          "out_order",
          BindingTypes.ORDER,
          "natural",
          "`reversed` gives each frame, or each window of W words, from its last word down.");
  private final Setting<Boolean> tail =
      declare("out_tail", Types.FLAG, "true", "Whether a code's tail steps have output words.");

  BindingBlock() {
    super(NAME);
    pin(Role.CLOCK, "clk", "The clock, whose rising edge counts.");
    pin(Role.RESET, "rst", "The reset. `active-low` may follow this port, and those below.");
    pin(Role.IN_VALID, "none", "An input word is offered. With none, one comes in every cycle.");
    pin(Role.IN_READY, "none", "Your module takes it. With none, it always does.");
    pin(Role.IN_FIRST, "none", "Marks a frame's first input word.");
    pin(Role.IN_LAST, "none", "Marks its last.");
    pin(Role.OUT_VALID, "none", "An output word is offered. With none, give `latency`.");
    pin(Role.OUT_READY, "none", "The testbench takes it. With none, it always does.");
    pin(Role.OUT_FIRST, "none", "Marks the first word that comes out of a frame; it is checked.");
    pin(Role.OUT_LAST, "none", "Marks the last; it is checked.");
  }

  private void pin(Role role, String fallback, String help) {
    pins.put(role, declare(role.name().toLowerCase(Locale.ROOT), BindingTypes.PIN, fallback, help));
  }

  /** Empty if no setting of this block is set, or the module is {@code none}. */
  Optional<Binding> read(Resolver design) {
    Optional<Place> start =
        settings().stream()
            .flatMap(it -> design.assignment(it).stream())
            .map(Syntax.Assignment::place)
            .findFirst();
    if (start.isEmpty() || (design.isSet(module) && design.evaluate(module).isEmpty())) {
      return Optional.empty();
    }
    Map<Role, Pin> named = new EnumMap<>(Role.class);
    pins.forEach((role, it) -> design.evaluate(it).ifPresent(pin -> named.put(role, pin)));
    return Optional.of(
        new Binding(
            required(design, block, start.get()),
            required(design, module, start.get()),
            design.evaluate(sources),
            design.evaluate(includes),
            design.evaluate(parameters),
            design.evaluate(defines),
            Collections.unmodifiableMap(named),
            design.evaluate(inputs),
            design.evaluate(outputs),
            design.evaluate(ties),
            design.evaluate(sign) == Sign.ONE_POSITIVE,
            new Binding.Timing(
                design.evaluate(latency),
                design.evaluate(gap),
                named.containsKey(Role.IN_VALID) ? design.evaluate(pauses) : Pauses.NEVER,
                design.evaluate(patience),
                design.evaluate(resetCycles)),
            new Binding.Framing(
                design.evaluate(frames) == Frames.FULL,
                design.evaluate(order),
                design.evaluate(tail))));
  }

  private static Identifier required(
      Resolver design, Setting<Optional<Identifier>> setting, Place start) {
    return design
        .evaluate(setting)
        .orElseThrow(() -> start.error("a binding needs " + setting.name()));
  }
}
