package turbofix.internal.testbench.binding;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.files.NumberRanges;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.vectors.BlockVectors;

/**
 * A block's vectors for a bound module: only the frames that it takes, and only the outputs that it
 * has, in its order and at its widths. The testbench then needs to know none of that.
 *
 * @param numbers each frame's number among the block's own vectors
 * @param leftOut the other frames' numbers, by the setting that rules them out
 */
public record BoundVectors(
    BoundBlock bound,
    BlockVectors vectors,
    List<Integer> numbers,
    Map<String, List<Integer>> leftOut)
    implements Numbering {
  private static final int LISTED_RANGES = 12;

  /** Reads the block's own files in {@code from}, and fills the new folder {@code to}. */
  static BoundVectors write(BoundBlock bound, BlockVectors all, Path from, Path to)
      throws IOException {
    Map<String, List<Integer>> leftOut = new LinkedHashMap<>();
    List<Integer> numbers = choose(bound, all, from, leftOut);
    boolean[] kept = new boolean[all.frames().size()];
    numbers.forEach(frame -> kept[frame] = true);
    Files.createDirectories(to);
    List<String> list = Files.readAllLines(from.resolve("frames.hex"));
    List<String> shorter = new ArrayList<>(List.of(Integer.toHexString(numbers.size())));
    numbers.forEach(frame -> shorter.add(list.get(frame + 1)));
    Files.writeString(to.resolve("frames.hex"), String.join("\n", shorter) + "\n");

    Ports ports = bound.block().runsStages() ? all.ports() : bound.ports();
    for (Field field : ports.fields()) {
      boolean isInput = ports.inputs().contains(field);
      Field stored = all.ports().field(field.name());
      String file = field.name() + ".hex";
      try (BufferedReader in = Files.newBufferedReader(from.resolve(file));
          Writer out = Files.newBufferedWriter(to.resolve(file))) {
        for (int frame = 0; frame < kept.length; frame++) {
          // A receiver's frames have more input words than output words.
          int inputWords = Integer.parseInt(list.get(frame + 1).split(" ", 2)[0], 16);
          int outputWords = all.frames().get(frame).steps() + all.ports().tail();
          int words = field.perFrame() ? 1 : isInput ? inputWords : outputWords;
          int[] values = read(in, stored, words);
          if (kept[frame]) {
            if (!isInput && !field.perFrame()) {
              values = reordered(values, bound.order(all.frames().get(frame)), field);
            }
            write(out, field, values);
          }
        }
      }
    }
    Files.writeString(to.resolve("frames.txt"), legend(all, numbers));
    List<FrameInfo> frames = numbers.stream().map(all.frames()::get).toList();
    int quick = Math.min(all.quickFrames(), frames.size());
    Set<String> unchecked = new HashSet<>();
    all.ports().outputs().forEach(it -> unchecked.add(it.name()));
    ports.outputs().forEach(it -> unchecked.remove(it.name()));
    Reach reach =
        all.reach().without(unchecked).renumbered(at -> Collections.binarySearch(numbers, at));
    return new BoundVectors(
        bound, new BlockVectors(ports, frames, quick, List.of(), reach), numbers, leftOut);
  }

  private static List<Integer> choose(
      BoundBlock bound, BlockVectors all, Path from, Map<String, List<Integer>> leftOut)
      throws IOException {
    List<FrameInfo> frames = all.frames();
    Map<String, List<Boolean>> rules = new LinkedHashMap<>();
    if (bound.binding().framing().fullFramesOnly()) {
      rules.put(
          "frames = full",
          frames.stream().map(it -> it.steps() == bound.block().fullSteps()).toList());
    }
    for (Map.Entry<String, Integer> fixed : bound.fixed().entrySet()) {
      String name = fixed.getKey();
      List<Integer> values =
          bound.block().runsStages()
              ? Files.readAllLines(from.resolve((name.equals("frame") ? "size" : name) + ".hex"))
                  .stream()
                  .map(it -> Integer.parseInt(it, 16))
                  .toList()
              : frames.stream()
                  .map(it -> name.equals("user") ? it.user() : it.flag() ? 1 : 0)
                  .toList();
      rules.put(
          name + " = " + fixed.getValue(), values.stream().map(fixed.getValue()::equals).toList());
    }
    List<Integer> numbers = new ArrayList<>();
    for (int frame = 0; frame < frames.size(); frame++) {
      int at = frame;
      rules.entrySet().stream()
          .filter(rule -> !rule.getValue().get(at))
          .findFirst()
          .map(rule -> leftOut.computeIfAbsent(rule.getKey(), unused -> new ArrayList<>()))
          .orElse(numbers)
          .add(frame);
    }
    if (numbers.isEmpty()) {
      throw bound
          .module()
          .error("no frame of the vectors has " + String.join(" and ", rules.keySet()));
    }
    return numbers;
  }

  /** Reads the stored integers of a signal's next words. */
  public static int[] read(BufferedReader hex, Field field, int words) throws IOException {
    int[] values = new int[words * field.count()];
    int spare = field.format().signed() ? Integer.SIZE - field.width() : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = Integer.parseUnsignedInt(hex.readLine(), 16) << spare >> spare;
    }
    return values;
  }

  private static int[] reordered(int[] values, int[] order, Field field) {
    int count = field.count();
    int[] reordered = new int[order.length * count];
    for (int word = 0; word < order.length; word++) {
      System.arraycopy(values, order[word] * count, reordered, word * count, count);
    }
    return reordered;
  }

  private static void write(Writer out, Field field, int[] values) throws IOException {
    for (int value : values) {
      out.append(Long.toHexString(value & ((1L << field.width()) - 1))).append('\n');
    }
  }

  private static String legend(BlockVectors all, List<Integer> numbers) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < numbers.size(); i++) {
      text.append(
          "frame %s here is frame %s of the block's own vectors: %s\n"
              .formatted(i, numbers.get(i), all.frames().get(numbers.get(i)).description()));
    }
    return text.toString();
  }

  @Override
  public int frame(int counted) {
    return numbers.get(counted);
  }

  @Override
  public int[] steps(int frame, int words) {
    return Arrays.copyOf(bound.order(vectors.frames().get(frame)), words);
  }

  @Override
  public String caveats() {
    return leftOut.entrySet().stream()
        .map(it -> "; %s leaves out %s".formatted(it.getKey(), ranges(it.getValue())))
        .collect(Collectors.joining("", "; " + bound.scope(), ""));
  }

  private static String ranges(List<Integer> frames) {
    List<String> ranges = NumberRanges.of(frames);
    String listed = String.join(", ", ranges.subList(0, Math.min(ranges.size(), LISTED_RANGES)));
    return frames.size() == 1
        ? "frame " + listed
        : "%s frames (%s%s)"
            .formatted(frames.size(), listed, ranges.size() > LISTED_RANGES ? ", ..." : "");
  }
}
