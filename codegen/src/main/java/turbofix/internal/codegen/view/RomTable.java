package turbofix.internal.codegen.view;

import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.arithmetic.Bits;

/**
 * A ROM, as a module of its own.
 *
 * @param name the module's suffix
 * @param words as Verilog literals
 */
public record RomTable(String name, String meaning, int width, List<String> words) {
  public static RomTable of(String name, String meaning, int width, List<Integer> values) {
    Syntax syntax = new Syntax();
    List<String> words = values.stream().map(it -> syntax.unsigned(it, width)).toList();
    return new RomTable(name, meaning, width, words);
  }

  public Part part() {
    return new Part("verilog/rom.v", Map.of("rom", this));
  }

  public int rows() {
    return words.size();
  }

  public int addressBits() {
    return Bits.toIndex(rows());
  }

  public int pageRows() {
    return Circuit.ROM_PAGE_ROWS;
  }

  /** The bits of an address within a page. */
  public int rowBits() {
    return Bits.toIndex(Math.min(rows(), Circuit.ROM_PAGE_ROWS));
  }

  public int pageBits() {
    return addressBits() - rowBits();
  }
}
