package turbofix.internal.testbench.units;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.arithmetic.Lookup;
import turbofix.internal.codegen.arithmetic.MaxStarUnit;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.model.trellis.MetricArithmetic;

/** Makes the units of one block that any kind of block may have. */
record Leaves(String host) {

  /** A word in which every code is a value. */
  static Format word(boolean signed, int width, int fraction) {
    Format format = signed ? Format.signed(width, fraction) : Format.unsigned(width, fraction);
    return format.with(Overflow.SATURATE);
  }

  /** Empty for an argument that is wider than vectors can hold. */
  Optional<Unit> cast(Operation cast) {
    Operation.Operand argument = cast.a();
    if (argument.width() + (argument.signed() ? 0 : 1) > Format.MAX_WIDTH) {
      return Optional.empty();
    }
    Format from = word(argument.signed(), argument.width(), cast.exactFraction());
    Format to = cast.result();
    return Optional.of(
        function(
            cast.name(),
            "stores a value as " + to,
            from,
            Range.of(from),
            to,
            value -> to.cast(value, from.fraction()),
            () -> edgesOf(cast),
            Map.of("cast", cast),
            0));
  }

  /** The values at and between the results near zero and near each limit. */
  private static LongStream edgesOf(Operation cast) {
    int dropped = Math.min(cast.shiftRight(), Format.MAX_WIDTH - 2);
    return LongStream.of(0, cast.result().min(), cast.result().max())
        .flatMap(result -> LongStream.rangeClosed(2 * result - 5, 2 * result + 5))
        .map(halves -> halves << dropped >> (1 + Math.min(cast.shiftLeft(), Format.MAX_WIDTH)))
        .flatMap(Leaves::around);
  }

  private static LongStream around(long value) {
    return LongStream.rangeClosed(value - 1, value + 1);
  }

  /** The table reads {@code reach}, with so many fraction bits, and its entries have their own. */
  Unit table(
      String name, Lookup lookup, FunctionTable table, Range reach, int fraction, int ofEntries) {
    List<Long> entries = table.entries();
    long largest = entries.stream().mapToLong(it -> it).max().orElseThrow();
    // An index beyond the vectors' widest word gives the last entry, as all long before it do.
    Range domain = new Range(reach.low(), Math.min(reach.high(), Integer.MAX_VALUE));
    return function(
        name,
        "looks up %s entries; the last serves every larger value".formatted(entries.size()),
        word(false, Bits.toHold(domain.high()), fraction),
        domain,
        word(false, Bits.toHold(largest), ofEntries),
        table::apply,
        () -> LongStream.rangeClosed(0, entries.size()),
        Map.of("table", lookup),
        0);
  }

  /** Its generated module has the same name, and so many stages. */
  Unit reciprocal(String name, Reciprocal table, long smallest, int stages) {
    int halves = table.indexBits() + 1;
    Supplier<LongStream> steps =
        () ->
            LongStream.range(1L << halves, 2L << halves)
                .flatMap(
                    top ->
                        IntStream.range(0, table.input().width())
                            .mapToLong(at -> top << at >> halves))
                .flatMap(Leaves::around);
    return function(
        name,
        "1 / a, by a table of the %s bits after the leading one".formatted(table.indexBits()),
        table.input(),
        new Range(smallest, table.input().max()),
        table.output(),
        table::apply,
        steps,
        Map.of("reciprocal", name),
        stages);
  }

  private Unit function(
      String name,
      String meaning,
      Format from,
      Range domain,
      Format to,
      LongUnaryOperator model,
      Supplier<LongStream> landmarks,
      Map<String, Object> verilog,
      int latency) {
    Supplier<LongStream> powers =
        () ->
            IntStream.range(0, from.width())
                .boxed()
                .flatMapToLong(bit -> LongStream.of(1L << bit, -1L << bit))
                .flatMap(Leaves::around);
    return new Unit(
        host + "_" + name,
        host,
        meaning,
        ports(new Ports.Word().add("a", from, 1, false, false), "result", to, 1),
        List.of(domain),
        (inputs, words) ->
            Arrays.stream(input(inputs, "a")).map(a -> (int) model.applyAsLong(a)).toArray(),
        () -> LongStream.concat(landmarks.get(), powers.get()).mapToObj(a -> new long[] {a}),
        verilog,
        latency);
  }

  /** Words that do not wrap must leave room for the correction, as their block sees to. */
  Optional<Unit> maxStar(String name, MaxStarUnit unit, FunctionTable correction, int fraction) {
    if (unit.bits() > Format.MAX_WIDTH) {
      return Optional.empty();
    }
    boolean wraps = unit.differenceBits() == unit.bits();
    Format format =
        word(true, unit.bits(), fraction).with(wraps ? Overflow.WRAP : Overflow.SATURATE);
    Range domain = new Range(format.min(), format.max() - (wraps ? 0 : correction.apply(0)));
    MetricArithmetic arithmetic = new MetricArithmetic(format, correction);
    LongBinaryOperator model =
        wraps
            ? (a, b) -> format.fit(a + arithmetic.maxStar(0, -format.fit(a - b)))
            : arithmetic::maxStar;
    Ports.Word inputs = new Ports.Word();
    Stream.of("a", "b").forEach(it -> inputs.add(it, format, 1, false, false));
    return Optional.of(
        new Unit(
            host + "_" + name,
            host,
            "max*(a, b) by the rule '%s'%s"
                .formatted(
                    unit.rule(), wraps ? "; a is the larger if a - b wraps to 0 or more" : ""),
            ports(inputs, "result", format, 1),
            List.of(domain, domain),
            (given, words) ->
                IntStream.range(0, words)
                    .map(i -> (int) model.applyAsLong(input(given, "a")[i], input(given, "b")[i]))
                    .toArray(),
            () -> pairsOf(domain, unit.reach() + 1),
            Map.of("maxStar", unit),
            0));
  }

  /** Each distance up to a largest, either way round, at both ends of a range and at zero. */
  private static Stream<long[]> pairsOf(Range range, long largest) {
    return LongStream.rangeClosed(-largest, largest)
        .boxed()
        .flatMap(
            distance ->
                LongStream.of(range.low(), 0, range.high())
                    .boxed()
                    .flatMap(
                        a ->
                            Stream.of(new long[] {a, a + distance}, new long[] {a + distance, a})));
  }

  /** The table within a max*, if it has one. */
  Optional<Unit> correction(MaxStarUnit unit, FunctionTable table, int fraction) {
    Range reach = new Range(0, 1L << (unit.differenceBits() - 1));
    return unit.reach() == 0
        ? Optional.empty()
        : Optional.of(
            table("correction_table", unit.correction(), table, reach, fraction, fraction));
  }

  static Ports ports(Ports.Word inputs, String output, Format format, int count) {
    Ports.Word outputs = new Ports.Word().add(output, format, count, false, false);
    return new Ports(inputs.fields(), outputs.fields(), Unit.STEPS, 1, "");
  }

  static int[] input(Map<String, int[]> inputs, String name) {
    return Objects.requireNonNull(inputs.get(name), name);
  }
}
