package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import turbofix.internal.codegen.core.AreaEstimate;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.report.Numbers;

/** The designs that a search can reach: the moves follow from the settings that a design uses. */
record Space(LoadedDesign given, Pins pins, Cost cost) {
  static final String MAX_EBN0 = "quantizer.max_ebn0";

  private static final String GAIN = "quantizer.gain";
  private static final String TRACEBACK = "viterbi.traceback";
  private static final double GAIN_STEP = 1.06;

  Candidate start() {
    return candidate(given);
  }

  LoadedDesign load(Candidate candidate) {
    return parse(given, candidate.changes());
  }

  /** The formats that may change, by setting. */
  Map<String, Format> formats(LoadedDesign design) {
    Map<String, Format> formats = SignalFormats.of(design);
    formats.keySet().removeIf(pins::contains);
    return formats;
  }

  /** The same, but for the metrics of SISO decoders. */
  Map<String, Format> signals(LoadedDesign design) {
    Map<String, Format> signals = formats(design);
    signals.keySet().removeIf(this::isStateMetric);
    return signals;
  }

  /** A WNRA decoder's metric has the same name, and is a signal like any other. */
  boolean isStateMetric(String setting) {
    return DecoderMoves.isMetric(setting) && hasSisoDecoders();
  }

  private boolean hasSisoDecoders() {
    return given.design().link().scheme().sisoDecoder().isPresent();
  }

  List<Move> moves(LoadedDesign design, boolean fixedWidths) {
    List<Move> moves = new ArrayList<>(FormatMoves.of(signals(design), fixedWidths));
    moves.addAll(DecoderMoves.of(design));
    design.settings().forEach((setting, value) -> moves.addAll(movesOf(setting, value)));
    return moves;
  }

  private List<Move> movesOf(String setting, String value) {
    if (setting.equals(GAIN)) {
      double gain = Double.parseDouble(value);
      return List.of(
          Move.tuning(Map.of(GAIN, Numbers.decimals(gain * GAIN_STEP, 3))),
          Move.tuning(Map.of(GAIN, Numbers.decimals(gain / GAIN_STEP, 3))));
    }
    if (setting.equals(TRACEBACK)) {
      int length = value.equals("0") ? Integer.MAX_VALUE : Integer.parseInt(value);
      List<Move> moves =
          new ArrayList<>(Move.lengths(TRACEBACK, length, it -> Map.of(TRACEBACK, it.toString())));
      moves.add(Move.choice("short traceback", Map.of(TRACEBACK, "48")));
      return moves;
    }
    if (setting.endsWith(".max_star") && !(hasSisoDecoders() && setting.startsWith("decoder."))) {
      return Stream.of(MaxStar.values())
          .map(Keywords::of)
          .map(form -> Move.choice(setting + " " + form, Map.of(setting, form)))
          .toList();
    }
    if (setting.matches(".*\\.(reciprocal|phase)_bits") && value.matches("\\d+")) {
      int bits = Integer.parseInt(value);
      return List.of(
          Move.down(setting, bits, Map.of(setting, Integer.toString(bits - 1))),
          Move.up(setting, bits, Map.of(setting, Integer.toString(bits + 1))));
    }
    return List.of();
  }

  /** Empty if the changes give no legal design, break a pin or change nothing. */
  Optional<Candidate> apply(LoadedDesign design, Map<String, String> changes) {
    try {
      LoadedDesign changed = parse(design, changes);
      return pins.holdIn(changed) && !changed.settings().equals(design.settings())
          ? Optional.of(candidate(changed))
          : Optional.empty();
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static LoadedDesign parse(LoadedDesign design, Map<String, String> changes) {
    return DesignFile.parse(design.name() + ".tfx", design.text(), Candidate.overrides(changes));
  }

  Candidate candidate(LoadedDesign design) {
    SortedMap<String, String> changes = new TreeMap<>(design.settings());
    changes.entrySet().removeAll(given.settings().entrySet());
    List<Integer> widths = formats(design).values().stream().map(Format::width).distinct().toList();
    int width = widths.size() == 1 ? widths.get(0) : 0;
    Design it = design.design();
    if (!it.hasCore()) {
      return new Candidate(changes, AreaEstimate.of(it).area(), Candidate.Timing.NONE, width, cost);
    }
    ReceiverView core = ReceiverView.of(it);
    long bits = (long) it.users() * it.link().dataBits();
    Candidate.Timing timing =
        new Candidate.Timing(core.statedLatency(), core.sustainedCycles(), bits);
    return new Candidate(changes, new AreaEstimate(core.circuits()).area(), timing, width, cost);
  }
}
