package turbofix.internal.files.numbers;

import java.util.List;

/** Drops the lines that the user has said are no values. */
final class LineFilter {
  private final int skipped;
  private final List<String> ignore;
  private long ignored;

  /** Takes the lines that the format itself has above its values. */
  LineFilter(NumberOptions options, int above) {
    skipped = Math.max(above, options.skipLines() == null ? 0 : options.skipLines());
    ignore = options.ignore();
  }

  boolean nextLine(Fields fields) {
    while (fields.nextLine()) {
      if (fields.line() > skipped) {
        if (ignore.isEmpty() || ignore.stream().noneMatch(fields.lineText()::contains)) {
          return true;
        }
        ignored++;
      }
      fields.dropLine();
    }
    return false;
  }

  long ignored() {
    return ignored;
  }
}
