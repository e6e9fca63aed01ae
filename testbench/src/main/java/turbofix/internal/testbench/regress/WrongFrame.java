package turbofix.internal.testbench.regress;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.binding.BoundBlock;
import turbofix.internal.testbench.binding.BoundVectors;
import turbofix.internal.testbench.mismatch.Cause;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.StreamComparison;
import turbofix.internal.testbench.mismatch.StreamComparison.Rules;
import turbofix.internal.testbench.mismatch.Words;
import turbofix.internal.testbench.subjects.FrameInfo;

/**
 * The frame in which a testbench found a wrong value: what the module gave, and the likely cause.
 */
record WrongFrame(Bench bench, LogReader reader, LogReader.Failure failure) {
  /**
   * Writes a file for each output in the folder {@code kept}, and returns notes for the verdict.
   *
   * @param dump the testbench's: each word's values, one a line
   */
  List<String> keep(Path dump, Path kept) {
    List<String> notes = new ArrayList<>();
    try {
      List<String> lines = Files.readAllLines(dump);
      List<Field> fields =
          reader.vectors().ports().outputs().stream().filter(it -> !it.perFrame()).toList();
      int perWord = fields.stream().mapToInt(Field::count).sum();
      int before = 0;
      for (Field field : fields) {
        List<String> values = new ArrayList<>();
        for (int start = 0; start + perWord <= lines.size(); start += perWord) {
          values.addAll(lines.subList(start + before, start + before + field.count()));
        }
        before += field.count();
        // One signal's causes are enough: that of the verdict, or else the first that has any.
        if (field.name().equals(failure.signal()) || notes.isEmpty()) {
          List<String> causes = causes(field, values);
          notes = causes.isEmpty() ? notes : new ArrayList<>(causes);
        }
        AtomicFiles.write(kept.resolve(field.name() + ".txt"), inModelOrder(values, field));
      }
    } catch (IOException e) {
      throw InputException.cannot("read", dump, e);
    }
    notes.add("this frame's output: " + kept);
    return notes;
  }

  private List<String> causes(Field field, List<String> values) throws IOException {
    BoundBlock bound = bench.bound();
    // A fault has its usual look in the module's own sign.
    long sign = bound != null && bound.negates(field.name()) ? -1 : 1;
    long[] expected = Arrays.stream(expected(field)).mapToLong(it -> sign * it).toArray();
    long[] actual =
        values.stream()
            .mapToLong(it -> it.matches("-?\\d+") ? sign * Long.parseLong(it) : Words.UNKNOWN)
            .toArray();
    Format format = bound == null ? field.format() : bound.modelFormat(field.name());
    Shape shape = Shape.of(format, field.count(), expected.length);
    List<String> notes = new ArrayList<>();
    for (Cause cause :
        StreamComparison.of(Words.of(expected), Words.of(actual), shape, Rules.EXACT).causes()) {
      // What it says of the options for reading a dump is of no use here.
      String text = cause.text().replaceAll(" [^.]* --\\w[^.]*\\.", "");
      notes.add("likely cause, from " + field.name() + ": " + text + advice(cause.kind()));
    }
    return notes;
  }

  /** A binding that misdescribes a sound module gives these faults too. */
  private String advice(Cause.Kind kind) {
    BoundBlock bound = bench.bound();
    if (bound == null) {
      return "";
    }
    return switch (kind) {
      case SHIFT -> bound.has("out_valid") ? "" : " Check binding.latency.";
      case FLIPPED_SIGN -> " Check binding.llr_sign.";
      case REVERSED -> " Check binding.out_order, and the order of the ports.";
      default -> "";
    };
  }

  private int[] expected(Field field) throws IOException {
    Path file =
        bench.folder().resolve(BindingKit.vectorsOf(reader.block())).resolve(field.name() + ".hex");
    int[] values = {};
    try (BufferedReader hex = Files.newBufferedReader(file)) {
      for (FrameInfo frame : reader.vectors().frames().subList(0, failure.frame() + 1)) {
        values = BoundVectors.read(hex, field, frame.steps() + reader.vectors().ports().tail());
      }
    }
    return values;
  }

  /** Removes what {@link #keep} may have left, and nothing else. */
  static void remove(Path kept, List<Field> outputs) throws IOException {
    if (Files.isDirectory(kept)) {
      for (Field field : outputs) {
        Files.deleteIfExists(kept.resolve(field.name() + ".txt"));
      }
      // File.delete leaves a folder that still holds anything.
      kept.toFile().delete();
    }
  }

  /** A step for which no word came is x, unless no later one came either. */
  private String inModelOrder(List<String> values, Field field) {
    int count = field.count();
    int[] steps = reader.numbering().steps(failure.frame(), values.size() / count);
    String[] ordered = new String[count * (Arrays.stream(steps).max().orElse(-1) + 1)];
    Arrays.fill(ordered, "x");
    for (int i = 0; i < values.size(); i++) {
      ordered[steps[i / count] * count + i % count] = values.get(i);
    }
    return String.join("\n", ordered) + "\n";
  }
}
