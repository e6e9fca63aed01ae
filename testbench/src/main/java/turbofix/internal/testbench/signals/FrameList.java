package turbofix.internal.testbench.signals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberReader;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Subject;

/** Reads a {@code frames.hex}: the count, then each frame's steps, user, flag and tlast. */
public final class FrameList {
  private FrameList() {}

  /** Refuses a frame that the block cannot take. */
  public static List<FrameInfo> read(Path file, Subject subject) {
    Ports ports = subject.ports();
    List<FrameInfo> frames = new ArrayList<>();
    Map<Integer, Integer> lastSteps = new HashMap<>();
    try (NumberReader words =
        NumberReader.open(file, NumberOptions.AUTO.withRadix(Radix.HEX), null)) {
      int count = next(file, words, "the count of frames", 1, Integer.MAX_VALUE);
      while (frames.size() < count) {
        int steps = next(file, words, "a frame's steps", subject.fewestSteps(), ports.steps());
        int user = next(file, words, "a frame's user", 0, ports.users() - 1);
        boolean flag = next(file, words, "a frame's flag", 0, 1) == 1;
        boolean tlast = next(file, words, "a frame's tlast", 0, 1) == 1;
        FrameInfo frame = new FrameInfo("input frame " + frames.size(), steps, user, flag, tlast);
        Integer before = lastSteps.put(user, steps);
        if (subject.dependsOnEarlier(frame) && !Objects.equals(before, steps)) {
          throw words.fault(
              "a flag of 0 continues a codeword, and this user has none of " + steps + " steps");
        }
        frames.add(frame);
      }
      if (words.next()) {
        throw words.fault("the list goes on after its " + count + " frames");
      }
    }
    return frames;
  }

  private static int next(Path file, NumberReader words, String what, int least, int most) {
    if (!words.next()) {
      throw new InputException(file + " ends where " + what + " should be");
    }
    long value = words.stored();
    if (value < least || value > most) {
      throw words.fault(
          "%s must be from %s to %s, and hex '%s' is %s"
              .formatted(what, least, most, words.text(), value));
    }
    return (int) value;
  }
}
