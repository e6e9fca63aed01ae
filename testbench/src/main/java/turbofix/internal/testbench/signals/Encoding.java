package turbofix.internal.testbench.signals;

import turbofix.internal.files.numbers.Radix;

/** How a signal's file spells its words. Every encoding holds the same words in the same order. */
public enum Encoding {
  HEX("hex", Radix.HEX, "hex, one two's-complement word a line; value = word * 2^-fraction"),
  BINARY(
      "bin", Radix.BINARY, "binary, one two's-complement word a line; value = word * 2^-fraction"),
  CSV(
      "csv",
      Radix.DECIMAL,
      "a header, then a row of decimal words for each step; value = word * 2^-fraction"),
  REAL("csv", Radix.REAL, "a header, then a row of real values for each step"),
  C("h", Radix.DECIMAL, "a C array of integer words; value = word * 2^-fraction"),
  COE("coe", Radix.HEX, "Xilinx COE, two's-complement words in hex; value = word * 2^-fraction"),
  MIF("mif", Radix.HEX, "Intel MIF, two's-complement words in hex; value = word * 2^-fraction"),
  NPY(
      "npy",
      Radix.DECIMAL,
      "a NumPy array of integer words, with a row for each step or frame; value = word * 2^-fraction");

  public final String extension;
  public final Radix radix;
  public final String description;

  Encoding(String extension, Radix radix, String description) {
    this.extension = extension;
    this.radix = radix;
    this.description = description;
  }
}
