package turbofix.internal.testbench.boundaries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Taps;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.engine.ReceiverProbe;

/** The search on a device so small that every input can be tried against faulty copies of it. */
class BoundarySearchTest {
  private static final Format A = Format.signed(7, 3).with(Overflow.SATURATE);
  private static final Format B = Format.signed(6, 3).with(Overflow.SATURATE);
  private static final Format C = Format.unsigned(3, 0);
  private static final Format OUT = Format.signed(7, 0);
  private static final int EXACT = 6;
  private static final FunctionTable TABLE =
      FunctionTable.of(x -> 7 - x, 2, 7, Format.unsigned(8, 2));

  /** out = cast(cast(a b) + table[c]), whose output is coarser than its inner signals. */
  private record Toy(Format product, double bound) implements Device {
    @Override
    public List<Field> inputs() {
      return new Ports.Word().add("a", A, 1).add("b", B, 1).add("c", C, 1).fields();
    }

    @Override
    public Map<String, int[]> run(Candidate frame, ReceiverProbe probes) {
      Probe probe = probes.block("");
      Layout one = Layout.single("value");
      Taps taps =
          new Taps(
              List.of(
                  SignalSpec.inner("product", "", product, one)
                      .setBy("toy.product")
                      .within(-bound, bound, EXACT),
                  SignalSpec.output("out", "", OUT, one)),
              probe);
      long inner = taps.get("product").cast(exact(frame), EXACT);
      long entry = TABLE.under(probe, "offset").apply(frame.input("c")[0]);
      return Map.of("out", new int[] {(int) taps.get("out").cast(inner + entry, 2)});
    }
  }

  /** A copy of the toy that shares nothing with the search's idea of a fault. */
  private record Copy(LongUnaryOperator cast, int wrongEntry, int error) {
    long out(Candidate frame) {
      int c = frame.input("c")[0];
      long entry = TABLE.apply(c) + (c == wrongEntry ? error : 0);
      return OUT.cast(cast.applyAsLong(exact(frame)) + entry, 2);
    }
  }

  private static long exact(Candidate frame) {
    return (long) frame.input("a")[0] * frame.input("b")[0];
  }

  private static Candidate frame(int a, int b, int c) {
    return new Candidate(0, Map.of("a", new int[] {a}, "b", new int[] {b}, "c", new int[] {c}));
  }

  private static Findings search(Format product, long seed, int mostFrames) {
    return search(new Toy(product, Double.POSITIVE_INFINITY), seed, mostFrames);
  }

  private static Findings search(Toy toy, long seed, int mostFrames) {
    UniformRandomProvider random = Seeds.generator(seed);
    return new BoundarySearch(
            toy,
            () -> frame(random.nextInt(-64, 64), random.nextInt(-32, 32), random.nextInt(8)),
            random,
            20_000_000)
        .run(List.of(), mostFrames);
  }

  private static Map<String, Copy> faultyCopies(Format format) {
    Map<String, LongUnaryOperator> casts = new LinkedHashMap<>();
    LongUnaryOperator right = raw -> format.cast(raw, EXACT);
    LongUnaryOperator rounded = raw -> format.rounding().shiftRight(raw, EXACT - 2);
    for (int side : new int[] {1, -1}) {
      for (Rounding other : Rounding.values()) {
        casts.put(
            other + " on side " + side,
            raw -> (raw * side > 0 ? format.with(other) : format).cast(raw, EXACT));
      }
      long limit = side > 0 ? format.max() : format.min();
      casts.put(
          "clips a step early on side " + side,
          raw -> right.applyAsLong(raw) == limit ? limit - side : right.applyAsLong(raw));
      casts.put(
          "a threshold that is two too low on side " + side,
          raw -> rounded.applyAsLong(raw) == limit - side ? limit : right.applyAsLong(raw));
      for (Overflow other : Overflow.values()) {
        casts.put(
            other + " for one value on side " + side,
            raw ->
                (rounded.applyAsLong(raw) == limit + side ? format.with(other) : format)
                    .cast(raw, EXACT));
      }
    }
    Map<String, Copy> copies = new LinkedHashMap<>();
    casts.forEach((name, cast) -> copies.put(name, new Copy(cast, -1, 0)));
    for (int entry = 0; entry < 8; entry++) {
      copies.put("entry " + entry + " up", new Copy(right, entry, 1));
      copies.put("entry " + entry + " down", new Copy(right, entry, -1));
    }
    return copies;
  }

  @Property(seed = "1", tries = 30)
  void exposesEveryFaultThatAnyInputDoes(
      @ForAll Rounding rounding,
      @ForAll Overflow overflow,
      @ForAll @IntRange(min = 5, max = 6) int width,
      @ForAll long seed) {
    Format product = new Format(true, width, 2, rounding, overflow);
    Copy right = new Copy(raw -> product.cast(raw, EXACT), -1, 0);
    List<Candidate> every = new ArrayList<>();
    for (int word = 0; word < 1 << 16; word++) {
      every.add(frame((word & 127) - 64, (word >> 7 & 63) - 32, word >> 13));
    }
    List<Candidate> found = search(product, seed, 100).frames();

    List<String> real = new ArrayList<>();
    List<String> caught = new ArrayList<>();
    faultyCopies(product)
        .forEach(
            (name, copy) -> {
              Predicate<Candidate> shows = it -> copy.out(it) != right.out(it);
              every.stream().filter(shows).limit(1).forEach(it -> real.add(name));
              found.stream().filter(shows).limit(1).forEach(it -> caught.add(name));
            });
    assertThat(real).hasSizeGreaterThan(25);
    assertThat(caught).isEqualTo(real);
    assertThat(found).hasSizeLessThan(50);
  }

  @Example
  void saysWhatNoInputReaches() {
    // The product lies within 32 of zero, so this format never saturates.
    Reach reach = search(Format.signed(10, 2), 1, 100).reach();

    assertThat(reach.summary()).contains("18 of 26 shown, 8 not reached (in product)");
    assertThat(Reach.csv(Map.of("toy", reach)))
        .contains("toy,product,first beyond the upper limit,not-reached,\n");
  }

  @Example
  void exposesAClipAtTheLargestValueOfASignalThatCannotOverflow() {
    Format wide = Format.signed(10, 2);
    Copy right = new Copy(raw -> wide.cast(raw, EXACT), -1, 0);
    // Only -64 times -32 gives 128.
    Copy clipped = new Copy(raw -> Math.min(127, wide.cast(raw, EXACT)), -1, 0);

    assertThat(search(new Toy(wide, 32), 1, 100).frames())
        .anyMatch(it -> clipped.out(it) != right.out(it));
  }

  @Example
  void claimsNothingForFramesThatAreLeftOut() {
    Reach one = search(Format.signed(6, 2), 1, 1).reach();
    Reach all = search(Format.signed(6, 2), 1, 100).reach();

    assertThat(all.count(Reach.Status.SHOWN)).isEqualTo(26);
    assertThat(one.count(Reach.Status.SHOWN)).isBetween(1L, 5L);
    assertThat(all.renumbered(frame -> -1).count(Reach.Status.NOT_REACHED)).isEqualTo(26);
    assertThat(all.renumbered(frame -> -1).summary())
        .contains("none of the frames for them ran here");
    assertThat(all.without(Set.of("out")).count(Reach.Status.REACHED)).isEqualTo(26);
  }
}
