package turbofix.internal.files.numbers;

import turbofix.internal.fixedpoint.Format;

/** Gives a word's bits their sign, which takes knowing how wide the file's words are. */
final class WordWidth {
  private final Format format;
  private int declared;
  private long narrowLine;
  private long wideLine;
  private boolean assumed;

  WordWidth(Format format) {
    this.format = format;
  }

  /** Takes the width that the user or the file declares for the next word, or 0. */
  void declare(int bits) {
    declared = bits;
  }

  /** Whether a word was taken for negative that would be positive at a wider port. */
  boolean wasAssumed() {
    return assumed;
  }

  /** The width that a value must fit, with or without a sign. */
  int bits() {
    return declared > 0 ? declared : format.width();
  }

  boolean holds(long value) {
    int bits = bits();
    return bits >= Long.SIZE - 1
        || (value < 1L << bits && value >= (format.signed() ? -(1L << (bits - 1)) : 0));
  }

  long valueOf(Numeral word, Fields fields) {
    long bits = word.value();
    if (!format.signed()) {
      return bits;
    }
    int width = word.size() > 0 ? word.size() : declared;
    if (width == 0) {
      width = judged(word, fields);
    }
    int spare = Long.SIZE - Math.min(width, Long.SIZE);
    return bits << spare >>> spare == bits ? bits << spare >> spare : bits;
  }

  /** In s(6,2), 3d is -3 and so is fd, but 003d is 61: its sign was not extended. */
  private int judged(Numeral word, Fields fields) {
    int width = format.width();
    long top = word.value() >>> (width - 1);
    if (top == 0) {
      return width;
    }
    int written = word.writtenBits();
    boolean padded = written > width && (written - width >= 4 || word.digitBits() == 1);
    if (top == 1 && !padded) {
      narrowLine = fields.line();
      assumed |= written > width;
    } else if (top > 1) {
      wideLine = fields.line();
    }
    if (narrowLine > 0 && wideLine > 0) {
      throw fields.fault(
          ("line %s has a negative word of %s bits, and line %s a wider word; one is out of range,"
                  + " or lacks its sign extension. Give the words' width with --width")
              .formatted(narrowLine, width, wideLine));
    }
    return top == 1 && !padded ? width : Math.max(written, width);
  }
}
