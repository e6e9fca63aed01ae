package turbofix.internal.testbench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.NumberOptions;

/**
 * Where a simulation left one signal.
 *
 * @param sources its columns or waveform signals; empty if the user has named none
 */
record Dump(Path file, List<String> sources) {
  /** The columns or waveform signals that the user has named. */
  List<String> chosen(NumberOptions options) {
    return sources.isEmpty() ? options.columns() : sources;
  }

  /** A file always matches itself, so that pass would say nothing. */
  void requireOtherThan(Path expected) {
    try {
      if (Files.exists(file) && Files.exists(expected) && Files.isSameFile(file, expected)) {
        throw new InputException(
            file
                + " is the expected file itself; give your simulation's dump, or two different"
                + " columns as --expected-column and --column");
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
