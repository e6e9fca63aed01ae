package turbofix.internal.testbench.compare;

import static turbofix.internal.files.numbers.NumberOptions.ALL;
import static turbofix.internal.files.numbers.NumberOptions.DecimalMark.POINT;

import java.nio.file.Path;
import java.util.List;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.compare.ManifestFile.Frame;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.Words;
import turbofix.internal.testbench.signals.FileSpec.Role;

/**
 * One file of a set of vectors.
 *
 * @param block the folder that holds it
 * @param labels what each value of a step is; may be empty
 * @param rounds for each value of a step, its repetition within the step; may be empty
 * @param frames the block's runs; empty for the receiver's own signals
 */
record Signal(
    String block,
    String name,
    Role role,
    Path file,
    Radix radix,
    Format format,
    Shape shape,
    boolean perFrame,
    List<String> labels,
    int[] rounds,
    List<Frame> frames) {

  String fullName() {
    return block + "." + name;
  }

  long words() {
    return shape.end(shape.frameEnds().length - 1L);
  }

  /** Whether a dump of the block must hold it. A dump of an input is welcome, but not needed. */
  boolean isResult() {
    return role == Role.TRACE || role == Role.OUTPUT;
  }

  boolean isStateMetric() {
    return format.width() > 1 && labels.size() > 1 && labels.get(0).startsWith("state ");
  }

  int round(long index) {
    return rounds.length == 0 ? 0 : rounds[(int) (index % rounds.length)];
  }

  Words open() {
    NumberOptions options =
        new NumberOptions(radix, ALL, null, List.of(), POINT, null, null, "--expected-");
    NumberReader reader = NumberReader.open(file, options, format);
    return new FileWords(file.toString(), reader, options, format, false);
  }
}
