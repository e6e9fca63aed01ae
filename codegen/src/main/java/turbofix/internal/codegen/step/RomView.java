package turbofix.internal.codegen.step;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.RomTable;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.step.Rom;

/** A step's {@link Rom} in hardware, where a row is one word. */
public record RomView(Rom rom) {
  public String name() {
    return rom.name();
  }

  public String meaning() {
    return "%s, as %s".formatted(rom.meaning(), rom.format().shape());
  }

  /** A memory of one word would have an address of no bits, so that word stands twice. */
  public int rows() {
    return Math.max(2, rom.rows());
  }

  public int hold() {
    return rom.hold();
  }

  public int rowBits() {
    return Bits.toIndex(rows());
  }

  public int holdBits() {
    return Bits.toIndex(hold());
  }

  public int wordBits() {
    return rom.columns() * rom.format().width();
  }

  RomTable table() {
    List<String> words = IntStream.range(0, rows()).mapToObj(this::word).toList();
    return new RomTable(name() + "_rom", meaning(), wordBits(), words);
  }

  private String word(int row) {
    int width = rom.format().width();
    BigInteger word = BigInteger.ZERO;
    for (int column = rom.columns() - 1; column >= 0; column--) {
      long bits = rom.stored(row % rom.rows() * rom.columns() + column) & ((1L << width) - 1);
      word = word.shiftLeft(width).or(BigInteger.valueOf(bits));
    }
    return wordBits() + "'h" + word.toString(16);
  }

  String bitsOf(int column) {
    return name() + "_word" + new Syntax().slice(column, rom.format().width());
  }

  void count(Circuit circuit) {
    circuit.rom(rows(), wordBits()).control(rowBits() + (hold() == 1 ? 0 : holdBits()));
  }
}
