package turbofix.internal.testbench.signals;

/** How a signal's file spells its words. Every encoding holds the same words in the same order. */
public enum Encoding {
  HEX("hex", "hex, one two's-complement word a line; value = word * 2^-fraction"),
  BINARY("bin", "binary, one two's-complement word a line; value = word * 2^-fraction"),
  CSV("csv", "a header, then a row of decimal words for each step; value = word * 2^-fraction"),
  REAL("csv", "a header, then a row of real values for each step"),
  C("h", "a C array of integer words; value = word * 2^-fraction"),
  COE("coe", "Xilinx COE, two's-complement words in hex; value = word * 2^-fraction"),
  MIF("mif", "Intel MIF, two's-complement words in hex; value = word * 2^-fraction"),
  NPY(
      "npy",
      "a NumPy array of integer words, with a row for each step or frame; value = word * 2^-fraction");

  final String extension;
  public final String description;

  Encoding(String extension, String description) {
    this.extension = extension;
    this.description = description;
  }
}
