package turbofix.internal.files.numbers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows which fields of one kind of file are its values. */
interface Layout {
  /** Moves {@link #fields()} to the next value, if there is one. */
  boolean next();

  Fields fields();

  /** The radix that the file declares. */
  default @Nullable Radix radix() {
    return null;
  }

  /** The width that the file declares, or 0. */
  default int width() {
    return 0;
  }

  /** The names of the columns, if they have any. */
  default List<String> header() {
    return List.of();
  }

  /** What was passed over so far, other than comments. */
  default List<String> notes() {
    return List.of();
  }
}
