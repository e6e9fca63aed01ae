package turbofix.internal.testbench.prove;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** The cycles from the reset to a fault, as the solver has found them. */
record Counterexample(Miter miter, List<Cycle> cycles) {
  /** The miter's inputs, by name. */
  record Cycle(Map<String, BitSet> inputs) {
    boolean isSet(String input, int bit) {
      return inputs.getOrDefault("seen_" + input, new BitSet()).get(bit);
    }

    int[] values(String input, Field field) {
      int[] values = new int[field.count()];
      for (int i = 0; i < values.length; i++) {
        for (int bit = 0; bit < Integer.SIZE; bit++) {
          int from = field.low(i) + Math.min(bit, field.width() - 1);
          boolean counts = bit < field.width() || field.format().signed();
          values[i] |= counts && isSet(input, from) ? 1 << bit : 0;
        }
      }
      return values;
    }
  }

  /** Reads ABC's witness, which has a line of bits for each cycle, by Yosys's map of those bits. */
  static Counterexample read(Miter miter, Path map, Path witness) throws IOException {
    List<String[]> inputs =
        Files.readAllLines(map).stream()
            .filter(line -> line.startsWith("input "))
            .map(line -> line.split(" ", -1))
            .toList();
    List<Cycle> cycles = new ArrayList<>();
    // The first line is the registers' start.
    for (String line : Files.readString(witness).split("#", -1)[0].lines().skip(1).toList()) {
      Map<String, BitSet> values = new HashMap<>();
      for (String[] input : inputs) {
        values
            .computeIfAbsent(input[3], unused -> new BitSet())
            .set(Integer.parseInt(input[2]), line.charAt(Integer.parseInt(input[1])) == '1');
      }
      cycles.add(new Cycle(values));
    }
    return new Counterexample(miter, cycles);
  }

  /** The words that the module was offered, as frames. */
  List<Stimulus> frames() {
    Ports ports = miter.bound().ports();
    List<Cycle> words =
        new ArrayList<>(cycles.stream().filter(it -> it.isSet("taken", 0)).toList());
    if (!last().isSet("taken", 0)) {
      words.add(last());
    }
    List<Stimulus> frames = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= words.size(); end++) {
      if (words.get(end - 1).isSet("last", 0)
          || end == words.size()
          || end - start == ports.steps()) {
        frames.add(frameOf(words.subList(start, end)));
        start = end;
      }
    }
    return frames;
  }

  private Stimulus frameOf(List<Cycle> words) {
    Map<String, int[]> inputs = new HashMap<>();
    for (Field field : miter.bound().ports().inputs()) {
      inputs.put(
          field.name(),
          words.stream()
              .limit(field.perFrame() ? 1 : words.size())
              .flatMapToInt(it -> IntStream.of(it.values("data", field)))
              .toArray());
    }
    boolean flag = words.get(0).isSet("flag", 0);
    return new Stimulus(new FrameInfo("counterexample", words.size(), 0, flag, true), inputs);
  }

  private Cycle last() {
    return cycles.get(cycles.size() - 1);
  }

  /** Says what went wrong. It is empty if the bit-true model agrees with the module after all. */
  Optional<String> explain(Subject model) {
    String when =
        ", in cycle %s after the reset".formatted(cycles.size() - miter.bound().resetCycles());
    if (last().isSet("faults", 3)) {
      return Optional.of("in_ready stays low for " + miter.patience() + " cycles");
    }
    if (last().isSet("faults", 1)) {
      return Optional.of("out_valid does not keep to a latency of " + miter.latency() + when);
    }
    if (last().isSet("faults", 2)) {
      return Optional.of("out_first or out_last is wrong" + when);
    }
    Cycle word = cycles.get(cycles.size() - 1 - miter.delay());
    Stimulus alone = frameOf(List.of(word));
    Map<String, int[]> outputs = model.respond(alone, Probe.OFF);
    String inputs =
        miter.bound().ports().inputs().stream()
            .map(it -> it.name() + " = " + spell(alone.input(it.name())))
            .collect(Collectors.joining(", "));
    String flag = alone.frame().flag() ? ", " + miter.bound().ports().flag() + " = 1" : "";
    for (Field field : miter.bound().ports().outputs()) {
      int[] expected = Objects.requireNonNull(outputs.get(field.name()));
      int[] actual = last().values("actual", field);
      if (!Arrays.equals(expected, actual)) {
        return Optional.of(
            "for %s%s, signal %s: expected %s, actual %s"
                .formatted(inputs, flag, field.name(), spell(expected), spell(actual)));
      }
    }
    return Optional.empty();
  }

  private static String spell(int[] values) {
    return values.length == 1 ? Integer.toString(values[0]) : Arrays.toString(values);
  }
}
