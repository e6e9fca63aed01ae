package turbofix.internal.files.numbers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows which fields of one kind of file are its values. */
abstract class Layout {
  final Fields fields;

  /** For a file that declares one radix for all its values. */
  @Nullable Radix declared;

  /** The names of the columns, if they have any. */
  List<String> header = List.of();

  Layout(Fields fields) {
    this.fields = fields;
  }

  /** Moves {@link #fields} to the next value, if there is one. */
  abstract boolean next();

  /** The radix that the file declares. */
  @Nullable Radix radix() {
    return declared;
  }

  /** The width that the file declares, or 0. */
  int width() {
    return 0;
  }

  /** What was passed over so far, other than comments. */
  List<String> notes() {
    return List.of();
  }
}
