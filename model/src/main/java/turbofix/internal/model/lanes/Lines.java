package turbofix.internal.model.lanes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A gently falling table as short straight pieces that give every entry exactly, so that one
 * shuffle serves many entries.
 *
 * @param pieceBits a piece has 2 to this power entries
 * @param words for each piece, its line's height at index 0 and then its fall for each entry, both
 *     in fractions
 */
record Lines(int pieceBits, List<Long> words) {
  private static final int FRACTION = 4;
  private static final int LONGEST_PIECE_BITS = 4;
  private static final int SHORTEST_PIECE_BITS = 2;

  /** With the longest pieces that will do, in words of this range. */
  static Optional<Lines> of(List<Long> entries, Range range) {
    for (int bits = LONGEST_PIECE_BITS; bits >= SHORTEST_PIECE_BITS; bits--) {
      List<Long> words = new ArrayList<>();
      for (int from = 0; from < entries.size(); from += 1 << bits) {
        fit(entries.subList(from, Math.min(entries.size(), from + (1 << bits))), from)
            .ifPresent(words::add);
      }
      if (words.size() == ((entries.size() - 1) >> bits) + 1
          && (long) entries.size() << FRACTION < range.high() / 2
          && words.stream().allMatch(it -> it >= range.low() && it <= range.high())) {
        return Optional.of(new Lines(bits, words));
      }
    }
    return Optional.empty();
  }

  private static OptionalLong fit(List<Long> piece, int first) {
    for (long fall = 0; fall < 1 << FRACTION; fall++) {
      long least = Long.MIN_VALUE;
      long most = Long.MAX_VALUE;
      for (int at = 0; at < piece.size(); at++) {
        long start = (piece.get(at) << FRACTION) + fall * (first + at);
        least = Math.max(least, start);
        most = Math.min(most, start + (1 << FRACTION) - 1);
      }
      if (least <= most) {
        return OptionalLong.of((least << FRACTION) + fall);
      }
    }
    return OptionalLong.empty();
  }

  /** The entry at an index, from the word of its piece. */
  Value entry(Value index, Value word) {
    Value fall = word.and((1 << FRACTION) - 1).times(index);
    return word.shiftRight(FRACTION).minus(fall).shiftRight(FRACTION);
  }
}
