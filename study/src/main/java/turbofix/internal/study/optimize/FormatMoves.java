package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;

/** The moves of any signal: its integer bits, fraction bits, rounding and saturation. */
record FormatMoves(String name, Map<String, Format> formats) {
  private static final List<Rounding> ROUNDINGS =
      List.of(Rounding.FLOOR, Rounding.HALF_UP, Rounding.HALF_AWAY);

  /**
   * Returns the moves of each signal, and of each block's signals together.
   *
   * @param fixedWidths whether only the binary points may move
   */
  static List<Move> of(Map<String, Format> formats, boolean fixedWidths) {
    List<Move> moves = new ArrayList<>();
    Map<String, Map<String, Format>> blocks = new LinkedHashMap<>();
    formats.forEach(
        (setting, format) -> {
          FormatMoves one = new FormatMoves(setting, Map.of(setting, format));
          moves.addAll(fixedWidths ? one.shifts() : one.steps());
          ROUNDINGS.forEach(rounding -> moves.add(one.round(rounding)));
          blocks
              .computeIfAbsent(SignalFormats.blockOf(setting), block -> new TreeMap<>())
              .put(setting, format);
        });
    blocks.forEach(
        (block, members) -> {
          FormatMoves all = new FormatMoves(block, members);
          if (members.size() > 1) {
            moves.addAll(fixedWidths ? all.shifts() : all.stepsDown());
            moves.add(all.round(Rounding.HALF_UP));
          }
          moves.add(all.useLowestCode());
        });
    return moves;
  }

  private List<Move> stepsDown() {
    return List.of(
        Move.down(name + " range", integerBits(), resized(-1, 0)),
        Move.down(name + " step", fractionBits(), each(FormatMoves::coarser)));
  }

  /** A floor's bias doubles with the step, and would hide what a rounded step less can save. */
  private static String coarser(Format format) {
    boolean floors = format.rounding() == Rounding.FLOOR;
    return SignalFormats.resized(floors ? format.with(Rounding.HALF_AWAY) : format, 0, -1);
  }

  private List<Move> steps() {
    List<Move> moves = new ArrayList<>(stepsDown());
    moves.add(Move.up(name + " range", integerBits(), resized(1, 0)));
    moves.add(Move.up(name + " step", fractionBits(), resized(0, 1)));
    return moves;
  }

  private List<Move> shifts() {
    return List.of(Move.tuning(resized(1, -1)), Move.tuning(resized(-1, 1)));
  }

  private Move round(Rounding rounding) {
    return Move.choice(
        name + " " + Keywords.of(rounding), each(it -> it.with(rounding).toString()));
  }

  /** Symmetric saturation needs gates at each input, to read the code that it leaves unused. */
  private Move useLowestCode() {
    return Move.choice(name + " saturate", each(it -> it.with(Overflow.SATURATE).toString()));
  }

  private Map<String, String> resized(int integerBits, int fractionBits) {
    return each(it -> SignalFormats.resized(it, integerBits, fractionBits));
  }

  private Map<String, String> each(Function<Format, String> change) {
    Map<String, String> changes = new TreeMap<>();
    formats.forEach((setting, format) -> changes.put(setting, change.apply(format)));
    return changes;
  }

  private int integerBits() {
    return formats.values().stream().mapToInt(it -> it.width() - it.fraction()).sum()
        / formats.size();
  }

  private int fractionBits() {
    return formats.values().stream().mapToInt(Format::fraction).sum() / formats.size();
  }
}
