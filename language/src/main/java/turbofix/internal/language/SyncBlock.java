package turbofix.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.FlatChannel;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.sync.Estimation;
import turbofix.internal.model.sync.Offsets;
import turbofix.internal.model.sync.Parameter;
import turbofix.internal.model.sync.Pulse;
import turbofix.internal.model.sync.PulseFilter;
import turbofix.internal.model.sync.PulseTaps;
import turbofix.internal.model.sync.Rotator;
import turbofix.internal.model.sync.SyncMedium;
import turbofix.internal.model.sync.SyncSums;
import turbofix.internal.model.sync.Synchronizer;

/** The offsets of the {@code sync} medium, and what its receiver estimates. */
final class SyncBlock extends Block {
  enum Symbols {
    SOFT,
    HARD
  }

  private static final String ESTIMATE = "estimate";
  private static final Type<List<Parameter>> PARAMETERS =
      new Type<>(
          "list or `none`",
          SyncBlock::parameters,
          all -> all.isEmpty() ? "none" : Types.list(all, Keywords::of));

  private final Setting<Double> phase =
      number("phase", 0, "The true phase at the start of a burst, in degrees.");
  private final Setting<Double> frequency =
      number("frequency", 0, "The true frequency offset, in turns a symbol.");
  private final Setting<Double> gain =
      number("gain", 1, "The true gain of signal and noise, from 0.5 to 2.");
  private final Setting<Double> timing =
      number(
          "timing",
          0,
          "The true delay, from -0.5 to 0.5 symbols. With one, or with its estimate, the receiver"
              + " takes pulses at two samples a symbol.");
  private final Setting<Double> rollOff =
      declare("roll_off", Types.NUMBER, "0.35", "Of those pulses, from 0.2 to 1.", "timing");
  private final Setting<Boolean> interleave =
      declare("interleave", Types.FLAG, "true", "Whether the code bits are interleaved.");
  private final Setting<List<Parameter>> estimate =
      declare(
          ESTIMATE,
          PARAMETERS,
          "[phase]",
          "`phase`, and any of `frequency`, `gain` and `timing`. The receiver is told the rest.");
  private final Setting<Symbols> symbols =
      choice("symbols", Symbols.SOFT, "Estimates take the symbols' means, or decisions.", ESTIMATE);
  private final Setting<Integer> gridPoints =
      whole("grid_points", 11, "The frequencies that an update tries; odd, up to 63.", ESTIMATE);
  private final Setting<Double> gridStep =
      declare(
          "grid_step",
          Types.NUMBER,
          "0",
          "Between them, in turns a symbol; 0 for 0.005 over a frame's symbols.",
          ESTIMATE);
  private final Setting<Integer> phaseBits =
      whole("phase_bits", 12, "The width of the phase, 6 to 20, which also sizes the CORDICs.");
  private final Setting<Integer> acquisition =
      whole("acquisition", 0, "The frames that open a burst, and are not counted.");
  private final Setting<Integer> burst =
      whole(
          "burst", 1, "The counted frames that follow. Each starts from the last one's estimates.");

  SyncBlock() {
    super("sync");
  }

  private static List<Parameter> parameters(Expression value, Scope scope) {
    if (value.isWord("none")) {
      return List.of();
    }
    // A bare name would otherwise stand for the setting of that name.
    Type<Parameter> one = Types.choice(Parameter.class);
    return value.items().stream()
        .map(it -> one.reader().apply(it, scope))
        .distinct()
        .sorted()
        .toList();
  }

  Medium medium(Resolver design) {
    if (design.get(Settings.SYSTEM.users) != 1) {
      throw new DesignException(
          Settings.SYSTEM.users.name(), "the sync medium takes one user; set system.users = 1");
    }
    if (design.isSet(Settings.SYSTEM.input)) {
      throw new DesignException(
          Settings.SYSTEM.input.name(),
          "the sync medium always gives samples; remove system.input");
    }
    Estimation estimation = estimation(design);
    boolean pulsed = design.get(timing) != 0 || estimation.has(Parameter.TIMING);
    Offsets offsets =
        new Offsets(
            design.get(phase),
            design.get(frequency),
            design.get(gain),
            design.get(timing),
            pulsed ? new Pulse(design.get(rollOff)) : null);
    Settings.MAPPER.settings().forEach(it -> design.ruleOut(it, estimate));
    return new SyncMedium(
        flat(design),
        offsets,
        estimation,
        new Burst(design.get(acquisition, 0, Burst.LONGEST), design.get(burst, 1, Burst.LONGEST)),
        estimation.isActive() ? Settings.MAPPER.mapping(design, true) : MappingSettings.AUTO,
        formats(design, estimation, offsets));
  }

  private Estimation estimation(Resolver design) {
    List<Parameter> estimated = design.get(estimate);
    boolean searches = estimated.contains(Parameter.FREQUENCY);
    return new Estimation(
        Set.copyOf(estimated),
        !estimated.isEmpty() && design.get(symbols) == Symbols.HARD,
        design.get(phaseBits),
        searches ? design.get(gridPoints) : 1,
        searches ? design.get(gridStep) : 0);
  }

  private FlatMedium flat(Resolver design) {
    boolean coded = Settings.SYSTEM.code(design) != Receiver.Code.UNCODED;
    boolean interleaved = coded && design.get(interleave);
    Stream.of(Settings.INTERLEAVER, Settings.USER_INTERLEAVER)
        .filter(it -> coded && !interleaved)
        .forEach(block -> block.settings().forEach(it -> design.ruleOut(it, interleave)));
    return new FlatMedium(
        design.get(Settings.CHANNEL.modulation),
        FlatChannel.AWGN,
        Settings.DEMAPPER.alone(design, false, false),
        interleaved ? Links.channelInterleaver(design) : null);
  }

  private Map<String, Map<String, FormatChoice>> formats(
      Resolver design, Estimation estimation, Offsets offsets) {
    List<String> present = new ArrayList<>(List.of(Rotator.BLOCK));
    present.addAll(estimation.isActive() ? List.of(SyncSums.BLOCK, Synchronizer.BLOCK) : List.of());
    present.addAll(
        offsets.pulse() != null ? List.of(PulseTaps.BLOCK, PulseFilter.BLOCK) : List.of());
    for (String block :
        List.of(
            Rotator.BLOCK,
            SyncSums.BLOCK,
            Synchronizer.BLOCK,
            PulseTaps.BLOCK,
            PulseFilter.BLOCK)) {
      Settings.step(block).settings().forEach(it -> design.ruleOut(it, estimate));
    }
    Map<String, Map<String, FormatChoice>> formats = new HashMap<>();
    present.forEach(
        block -> formats.put(block, new HashMap<>(Settings.step(block).formats(design))));
    if (!estimation.corrects(Parameter.FREQUENCY, offsets)) {
      design.forget(Settings.find(Rotator.BLOCK + ".frequency").orElseThrow());
      Objects.requireNonNull(formats.get(Rotator.BLOCK)).remove("frequency");
    }
    return formats;
  }
}
