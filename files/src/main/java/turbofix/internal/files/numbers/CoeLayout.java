package turbofix.internal.files.numbers;

import java.util.regex.Pattern;
import turbofix.internal.files.TextLines;

/** Xilinx's .coe: a radix, then one vector that a semicolon ends. */
final class CoeLayout extends Layout {
  static final Pattern SIGN =
      Pattern.compile("(?im)^[ \\t]*(?:memory_initialization_(?:radix|vector)|coefdata)[ \\t]*=");

  private boolean ended;

  CoeLayout(TextLines lines) {
    super(new Fields(lines, ",", "=;", Fields.NO_DELIMITER));
    while (!fields.is("memory_initialization_vector") && !fields.is("coefdata")) {
      if (fields.is(";")) {
        fields.dropLine();
      } else if (fields.is("memory_initialization_radix") || fields.is("radix")) {
        step();
        step();
        declared = declaredRadix();
        step();
        step();
        continue;
      }
      step();
    }
    step();
    if (declared == null || !fields.is("=")) {
      throw fields.fault("expected memory_initialization_radix = N; and then the vector, with =");
    }
  }

  private Radix declaredRadix() {
    return switch (fields.text()) {
      case "2" -> Radix.BINARY;
      case "10" -> Radix.UNSIGNED;
      case "16" -> Radix.HEX;
      default -> throw fields.fault("the radix must be 2, 10 or 16, not " + fields.excerpt());
    };
  }

  private void step() {
    if (!fields.nextInFile()) {
      throw fields.fault("the file ends before a vector and its semicolon; is it cut short?");
    }
  }

  @Override
  boolean next() {
    if (!ended) {
      step();
      ended = fields.is(";");
    }
    while (ended && fields.nextInFile()) {
      if (!fields.is(";")) {
        throw fields.fault("'" + fields.excerpt() + "' follows the semicolon that ends the vector");
      }
      fields.dropLine();
    }
    return !ended;
  }
}
