package turbofix.internal.codegen.transmitter;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.model.wnra.WnraCode;

/** Gives each data symbol's weighted copies, for one WNRA codeword after the other. */
public record Repeater(List<WnraCode> levels) implements Stage {
  @Override
  public String kind() {
    return "repeater";
  }

  @Override
  public String purpose() {
    return "repeats each symbol, and multiplies copy j by x^j";
  }

  @Override
  public int inBits() {
    return levels.get(0).field().bits();
  }

  @Override
  public int outBits() {
    return inBits();
  }

  /** The next symbol's bits are gathered only once the last copy has left. */
  @Override
  public int[] timing(int[] arrivals) {
    IntStream.Builder times = IntStream.builder();
    int next = arrivals[0];
    for (WnraCode level : levels) {
      for (int symbol = 0; symbol < level.dataSymbols(); symbol++) {
        IntStream.range(next, next + level.repeats()).forEach(times);
        next += level.repeats() + inBits() - 1;
      }
    }
    return times.build().toArray();
  }

  /** The copies of each codeword. */
  public int steps() {
    return levels.get(0).steps();
  }

  public List<Integer> repeats() {
    return levels.stream().map(WnraCode::repeats).toList();
  }

  /** What x times the symbol with only its top bit is. */
  public int overflow() {
    return levels.get(0).field().timesPower(1)[1 << (inBits() - 1)];
  }

  public int copyBits() {
    return Bits.toHold(repeats().stream().max(Integer::compare).orElseThrow());
  }

  public int stepBits() {
    return Bits.toIndex(steps());
  }

  public int levelBits() {
    return Bits.toIndex(levels.size());
  }
}
