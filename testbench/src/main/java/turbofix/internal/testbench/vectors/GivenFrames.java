package turbofix.internal.testbench.vectors;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.testbench.signals.FrameList;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Reads a block's inputs back from a folder of hex vectors. */
public final class GivenFrames {
  private static final String LIST = "frames.hex";

  private GivenFrames() {}

  /** Refuses a value that lies outside its input's range in {@code domain}. */
  public static List<Stimulus> read(Path given, String block, Subject subject, List<Range> domain) {
    OutputFolder.requireFinished(given);
    Path folder =
        Stream.of(given.resolve("vectors").resolve(block), given.resolve(block))
            .filter(it -> Files.isRegularFile(it.resolve(LIST)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException("--vectors: %s has no %s/%s".formatted(given, block, LIST)));
    List<Stimulus> frames = new ArrayList<>();
    FrameList.read(folder.resolve(LIST), subject)
        .forEach(frame -> frames.add(new Stimulus(frame, new HashMap<>())));
    List<Field> inputs = subject.ports().inputs();
    for (int i = 0; i < inputs.size(); i++) {
      fill(frames, inputs.get(i), domain.get(i), folder.resolve(inputs.get(i).name() + ".hex"));
    }
    return frames;
  }

  private static void fill(List<Stimulus> frames, Field field, Range range, Path file) {
    try (NumberReader words =
        NumberReader.open(file, NumberOptions.AUTO.withRadix(Radix.HEX), field.format())) {
      for (Stimulus frame : frames) {
        int[] values = new int[field.count() * (field.perFrame() ? 1 : frame.frame().steps())];
        for (int i = 0; i < values.length; i++) {
          if (!words.next()) {
            throw new InputException(file + " ends before the frames of " + LIST + " do");
          }
          long value = words.stored();
          if (value < range.low() || value > range.high()) {
            throw words.fault(
                "'%s' is %s, and %s goes from %s to %s"
                    .formatted(words.text(), value, field.name(), range.low(), range.high()));
          }
          values[i] = (int) value;
        }
        frame.inputs().put(field.name(), values);
      }
      if (words.next()) {
        throw words.fault("values are left over after the frames of " + LIST);
      }
    }
  }
}
