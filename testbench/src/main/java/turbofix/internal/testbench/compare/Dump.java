package turbofix.internal.testbench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import turbofix.internal.files.Columns;
import turbofix.internal.files.InputException;
import turbofix.internal.files.NumberOptions;
import turbofix.internal.files.NumberReader;
import turbofix.internal.files.TextLines;
import turbofix.internal.files.vcd.Sampling;
import turbofix.internal.files.vcd.VcdReader;

/**
 * Where a simulation left one signal.
 *
 * @param sources its columns or waveform signals; empty if the user has named none
 */
record Dump(Path file, List<String> sources) {
  /** Opens the words. A waveform signal may have the name that a table's column would. */
  Words open(CompareOptions all, NumberOptions options, Shape shape, Columns columns) {
    String name = columns.name();
    List<String> chosen = chosen(options);
    TextLines lines = TextLines.open(file);
    try {
      if (VcdReader.isVcd(lines)) {
        if (chosen.isEmpty() && name.isEmpty()) {
          throw new InputException(file + " is a VCD; name what to sample with --signal");
        }
        List<String> signals = chosen.isEmpty() ? List.of(name) : chosen;
        return new VcdWords(lines, sampling(all), signals, shape, options.width());
      }
      NumberOptions reading = options.withColumns(chosen);
      NumberReader reader = columns.open(file, lines, reading, shape.format());
      return FileWords.dump(lines.name(), reader, reading, shape.format());
    } catch (InputException e) {
      lines.close();
      throw e;
    }
  }

  /** The columns or waveform signals that the user has named. */
  List<String> chosen(NumberOptions options) {
    return sources.isEmpty() ? options.columns() : sources;
  }

  private Sampling sampling(CompareOptions options) {
    if (options.sampling() == null) {
      throw new InputException(
          file
              + " is a VCD; name its clock with --clock, and its handshake with --valid and --ready");
    }
    return options.sampling();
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
