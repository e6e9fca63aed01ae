package turbofix.internal.model.lanes;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks up short tables by shuffling narrow pieces of the lanes. A vector holds more such entries,
 * and JDK 17 takes every shuffle's indices as bytes anyway. Each shuffle gives one digit of the
 * entries' excess over their least.
 */
final class Shuffles {
  private final LaneType type;
  private final LaneType piece;

  /** The pieces in a vector. */
  private final int length;

  /** For indices in lanes like those of this value. */
  Shuffles(Value like, LaneType piece) {
    type = like.type();
    this.piece = piece;
    length = like.loop().vectorLanes * type.bits() / piece.bits();
  }

  /** How many shuffles a table takes. */
  int count(List<Long> entries) {
    return digits(Range.of(entries)) * ((entries.size() - 1) / length + 1);
  }

  private int digits(Range range) {
    return (Long.SIZE - 1 - Long.numberOfLeadingZeros((range.high() - range.low()) | 1))
            / piece.bits()
        + 1;
  }

  /** Every index must lie in the table. */
  Value lookUp(Value index, List<Long> entries) {
    Range range = Range.of(entries);
    Value within = entries.size() <= length ? index : index.and(length - 1);
    Value result = inVector(within, entries, range);
    for (int start = length; start < entries.size(); start += length) {
      Value later = inVector(within, entries.subList(start, entries.size()), range);
      result = index.plus(-start).signMask().choose(result, later);
    }
    return result.assume(range);
  }

  private Value inVector(Value index, List<Long> entries, Range range) {
    Value sum = index.constant(0);
    long least = piece == type ? 0 : range.low();
    long surplus = -least;
    for (int digit = 0; digit < digits(range); digit++) {
      int place = digit * piece.bits();
      List<Long> digits =
          IntStream.range(0, length)
              .mapToObj(at -> (entries.get(Math.min(at, entries.size() - 1)) - least) >> place)
              .map(it -> it & ((1L << piece.bits()) - 1))
              .toList();
      Operation select = new Operation.Select(index.loop().table(piece, digits));
      sum = sum.plus(index.loop().add(type, select, List.of(index), type.range()).shiftLeft(place));
      // An index's higher pieces are zero, so each of them picks the first entry.
      for (int higher = piece.bits(); place + higher < type.bits(); higher += piece.bits()) {
        surplus += digits.get(0) << (place + higher);
      }
    }
    return sum.minus(index.loop().integer(type, surplus)).wrapped();
  }
}
