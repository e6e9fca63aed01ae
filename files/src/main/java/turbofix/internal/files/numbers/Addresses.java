package turbofix.internal.files.numbers;

import java.util.List;

/** Checks that the addresses in a memory file leave no gap and go over no word twice. */
final class Addresses {
  private final Numeral numeral = new Numeral();
  private long origin;

  static boolean isAddress(Fields fields) {
    return fields.chars()[fields.start()] == '@';
  }

  /** Whether the field is an {@code @address}, which must be that of the next word. */
  boolean takes(Fields fields, long wordsSoFar) {
    if (!isAddress(fields)) {
      return false;
    }
    check(fields, parse(fields, fields.text().substring(1), Radix.HEX), wordsSoFar);
    return true;
  }

  long parse(Fields fields, String text, Radix radix) {
    Numeral.Kind kind = numeral.parse(text, radix);
    if ((kind != Numeral.Kind.BITS && kind != Numeral.Kind.WHOLE) || numeral.value() < 0) {
      throw fields.fault("'%s' is not an address in %s".formatted(fields.excerpt(), radix));
    }
    return numeral.value();
  }

  void check(Fields fields, long address, long wordsSoFar) {
    if (wordsSoFar == 0) {
      origin = address;
    } else if (address != origin + wordsSoFar) {
      throw fields.fault(
          "this address is 0x%x, but the next word is at 0x%x; write every word once, in order of rising address"
              .formatted(address, origin + wordsSoFar));
    }
  }

  List<String> notes() {
    return origin == 0 ? List.of() : List.of("the first word is at address 0x%x".formatted(origin));
  }
}
