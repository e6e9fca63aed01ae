package turbofix.internal.files.vcd;

import java.nio.file.Path;
import java.util.List;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.files.numbers.NumberArray;
import turbofix.internal.files.numbers.NumberFile;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.fixedpoint.Format;

/** A waveform as a file of numbers, with a row for each word. */
public final class VcdNumbers {
  private VcdNumbers() {}

  /** Opens one signal's values in a file of any form, a waveform included. */
  public static NumberReader open(Path path, NumberOptions options, Format format, Columns signal) {
    NumberFile file = NumberFile.open(path, options);
    if (!VcdReader.isVcd(file.lines())) {
      return file.reader(options, format, signal);
    }
    try {
      List<String> names = options.chosen().isEmpty() ? List.of(signal.name()) : options.chosen();
      VcdReader reader = new VcdReader(file.lines(), options.sampling(), names);
      Tap tap = reader.tap(names, options, format, signal.count());
      NumberArray words =
          new NumberArray(
              true, tap.valuesInWord(), text -> appendNext(reader, tap, text), reader::notes);
      NumberOptions plain = NumberOptions.AUTO.withColumns(NumberOptions.ALL);
      return NumberFile.of(path.toString(), words, file::close).reader(plain, format, signal);
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private static boolean appendNext(VcdReader reader, Tap tap, StringBuilder text) {
    if (!tap.next() && !(reader.nextWord() && tap.next())) {
      return false;
    }
    text.append(tap.isUnknown() ? "x" : String.valueOf(tap.value()));
    return true;
  }
}
