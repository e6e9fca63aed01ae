package turbofix.internal.testbench.units;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** A unit's vectors: every input word if they are few, and otherwise its edges and random ones. */
public record UnitSubject(Unit unit) implements Subject {
  /** The testbench's resets cut into short frames. */
  private static final int FIRST_WORDS = 16;

  private static final int RANDOM_WORDS = 4096;

  @Override
  public Ports ports() {
    return unit.ports();
  }

  @Override
  public Map<String, int[]> respond(Stimulus stimulus, Probe probe) {
    int[] output = unit.model().respond(stimulus.inputs(), stimulus.frame().steps());
    return Map.of(ports().outputs().get(0).name(), output);
  }

  @Override
  public List<Stimulus> corners(Patterns random) {
    ToLongFunction<Range> extreme =
        it -> List.of(it.low(), it.high(), within(it, 0)).get(random.below(3));
    List<Stimulus> frames = new ArrayList<>(frames("extremes", drawn(FIRST_WORDS, extreme)));
    if (unit.isExhaustive()) {
      frames.addAll(frames("every input", every(unit.values())));
      return frames;
    }
    frames.addAll(frames("edges", unit.landmarks().get().filter(this::isAllowed)));
    frames.addAll(frames("extremes", drawn(Unit.STEPS, extreme)));
    frames.addAll(frames("random", drawn(RANDOM_WORDS, it -> anywhere(random, it))));
    frames.addAll(frames("random sizes", drawn(RANDOM_WORDS, it -> near(random, it, 0))));
    Stream<long[]> close = Stream.generate(() -> closeValues(random)).limit(RANDOM_WORDS);
    frames.addAll(frames("values that lie close together", close));
    return frames;
  }

  /** Counts through the words, with the last value changing fastest. */
  private static Stream<long[]> every(List<Range> values) {
    Stream<long[]> words = Stream.of(new long[0]);
    for (Range range : values) {
      words =
          words.flatMap(
              start ->
                  LongStream.rangeClosed(range.low(), range.high())
                      .mapToObj(
                          it ->
                              LongStream.concat(LongStream.of(start), LongStream.of(it))
                                  .toArray()));
    }
    return words;
  }

  private boolean isAllowed(long[] word) {
    List<Range> values = unit.values();
    return IntStream.range(0, word.length).allMatch(i -> within(values.get(i), word[i]) == word[i]);
  }

  private Stream<long[]> drawn(int words, ToLongFunction<Range> value) {
    List<Range> values = unit.values();
    return Stream.generate(() -> values.stream().mapToLong(value).toArray()).limit(words);
  }

  /** Inputs of one range gather at one place in it, where comparisons and corrections matter. */
  private long[] closeValues(Patterns random) {
    Map<Range, Long> centres = new HashMap<>();
    return unit.values().stream()
        .mapToLong(
            it -> near(random, it, centres.computeIfAbsent(it, its -> anywhere(random, its))))
        .toArray();
  }

  private static long anywhere(Patterns random, Range range) {
    return within(range, (long) (random.real() * 0x1p52));
  }

  /** At a distance of which every number of bits is equally likely. */
  private static long near(Patterns random, Range range, long centre) {
    double reach = Math.scalb(1.0, random.below(Math.max(1, range.signedBits())));
    return within(range, centre + Math.round(random.real() * reach));
  }

  private static long within(Range range, long value) {
    return range.low() + Math.floorMod(value - range.low(), range.high() - range.low() + 1);
  }

  private List<Stimulus> frames(String name, Stream<long[]> words) {
    List<Stimulus> frames = new ArrayList<>();
    for (List<long[]> frame : new Syntax().rows(words.toList(), Unit.STEPS)) {
      Map<String, int[]> inputs = new HashMap<>();
      int before = 0;
      for (Field field : ports().inputs()) {
        int first = before;
        int count = field.count();
        inputs.put(
            field.name(),
            IntStream.range(0, frame.size() * count)
                .map(i -> (int) frame.get(i / count)[first + i % count])
                .toArray());
        before += count;
      }
      frames.add(new Stimulus(new FrameInfo(name, frame.size(), 0, false, true), inputs));
    }
    return frames;
  }
}
