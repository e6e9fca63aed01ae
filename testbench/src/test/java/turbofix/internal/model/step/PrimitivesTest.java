package turbofix.internal.model.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Cordic;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tanh;
import turbofix.internal.model.simd.Batched;

/** CORDIC, tanh and the float kernels of angles, against StrictMath. */
class PrimitivesTest {
  private static final double TURN = 2 * Math.PI;
  private static final int WORDS = 2000;
  private static final List<String> ONE = List.of("the value");
  private static final List<String> PAIR = List.of("Re", "Im");

  private final SignalTable table = new SignalTable("test", Map.of());
  private final SplittableRandom random = new SplittableRandom(4);

  @ParameterizedTest
  @CsvSource({"5, 8", "11, 13", "16, 20"})
  void aRotationMissesByNoMoreThanItsLastStageAndItsRoundings(int stages, int bits) {
    Format part = Format.signed(bits, 0).with(Overflow.SATURATE);
    SignalSpec vector = table.input("vector", "", part, PAIR);
    SignalSpec angle = table.input("angle", "", Format.signed(bits, bits).with(Overflow.WRAP), ONE);
    CordicGraph cordic = cordic(stages, bits, part);
    SignalSpec turned = table.output("turned", "", Format.signed(bits + 1, 0), "", PAIR);
    Map<String, int[]> in = Map.of("vector", draw(part, 2), "angle", draw(angle.format(), 1));

    int[] out =
        run(
                it ->
                    cordic
                        .rotate(it, it.read(vector), it.read(angle, 0))
                        .forEach(value -> it.write(turned, value)),
                in)
            .get("turned");

    for (int i = 0; i < WORDS; i++) {
      double x = in.get("vector")[2 * i];
      double y = in.get("vector")[2 * i + 1];
      double radians = TURN * angle.format().toReal(in.get("angle")[i]);
      double missX = out[2 * i] - x * StrictMath.cos(radians) + y * StrictMath.sin(radians);
      double missY = out[2 * i + 1] - y * StrictMath.cos(radians) - x * StrictMath.sin(radians);
      assertThat(Math.hypot(missX, missY))
          .isLessThan(Math.hypot(x, y) * (worstRadians(stages, bits) + 0x1p-14) + 1.5);
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 8", "11, 13", "16, 20"})
  void aVectorsAngleAndLengthAreFoundInEveryQuadrant(int stages, int bits) {
    Format part = Format.signed(bits, 0).with(Overflow.SATURATE);
    SignalSpec vector = table.input("vector", "", part, PAIR);
    CordicGraph cordic = cordic(stages, bits, part);
    SignalSpec angle = table.output("angle", "", Format.signed(bits + 1, bits), "", ONE);
    SignalSpec length = table.output("length", "", Format.unsigned(bits, 0), "", ONE);
    int[] in = draw(part, 2);
    Arrays.fill(in, 0, 2, 0);

    Map<String, int[]> out =
        run(
            it -> {
              List<Node> parts = it.read(vector);
              CordicGraph.Polar polar = cordic.measure(it, parts.get(0), parts.get(1));
              it.write(angle, polar.angle());
              it.write(length, polar.length());
            },
            Map.of("vector", in));

    assertThat(out.get("angle")[0]).isZero();
    double worst = worstRadians(stages, bits);
    for (int i = 1; i < WORDS; i++) {
      double size = Math.hypot(in[2 * i], in[2 * i + 1]);
      double miss =
          TURN * angle.format().toReal(out.get("angle")[i])
              - StrictMath.atan2(in[2 * i + 1], in[2 * i]);
      assertThat(Math.abs(Math.IEEEremainder(miss, TURN))).isLessThan(worst + 1 / size);
      assertThat((double) out.get("length")[i])
          .isCloseTo(size, within(size * (worst * worst / 2 + 0x1p-14) + 1.5));
    }
  }

  @ParameterizedTest
  @CsvSource({"-2, 4", "3, 6", "6, 12"})
  void tanhIsCorrectlyRoundedForEveryCode(int inputFraction, int outputFraction) {
    Format argument = Format.signed(10, inputFraction).with(Overflow.SATURATE);
    Format result = Format.signed(outputFraction + 2, outputFraction);
    SignalSpec x = table.input("x", "", argument, ONE);
    SignalSpec y = table.output("y", "", result, "", ONE);
    Tanh tanh = new Tanh(inputFraction, result);
    int[] codes = IntStream.range(0, WORDS).map(i -> i % 1024 - 512).toArray();

    int[] out = run(it -> it.write(y, it.read(x, 0).tanh(tanh, y)), Map.of("x", codes)).get("y");

    for (int i = 0; i < WORDS; i++) {
      assertThat(result.toReal(out[i]))
          .isCloseTo(StrictMath.tanh(argument.toReal(codes[i])), within(result.toReal(1) / 2));
    }
  }

  @Test
  void floatKernelsGiveSinesAndAngles() {
    SignalSpec in = table.input("in", "", Format.signed(8, 0), PAIR);
    SignalSpec out = table.output("out", "", in.format(), "", List.of("sin", "cos", "atan2"));
    Consumer<Graph> angles =
        it -> {
          List<Node> xy = it.read(in);
          List.of(xy.get(0).sin(), xy.get(0).cos(), xy.get(1).atan2(xy.get(0)))
              .forEach(value -> it.write(out, value));
        };
    double[] axes = {0, 0, 1, 0, -1, 0, 0, 1, 0, -1, -1, -1e-20};
    double[] values =
        DoubleStream.concat(DoubleStream.of(axes), random.doubles(2 * WORDS - axes.length, -99, 99))
            .toArray();

    Graph graph = new Step("test", table.signals(), angles, angles).floatGraph();
    double[] got = Batched.runOn(graph, Map.of("in", values), WORDS).get("out");

    for (int i = 0; i < WORDS; i++) {
      double x = values[2 * i];
      double[] exact = {
        StrictMath.sin(x), StrictMath.cos(x), StrictMath.atan2(values[2 * i + 1], x)
      };
      assertThat(Arrays.copyOfRange(got, 3 * i, 3 * i + 3)).containsExactly(exact, within(1e-13));
    }
  }

  /** The last stage's angle, and half a step for each entry of the table. */
  private static double worstRadians(int stages, int bits) {
    return Math.scalb(1.0, 2 - stages) + stages * Math.scalb(Math.PI, -bits);
  }

  private CordicGraph cordic(int stages, int bits, Format input) {
    table.choose("cordic", CordicGraph.vectorFormat(input, 4));
    return new CordicGraph(new Cordic(stages, bits), table, List.of("v"));
  }

  /** Half of the values are of any size, and the others at the format's ends or next to zero. */
  private int[] draw(Format format, int count) {
    long[] special = {format.min(), format.max(), 0, 1, -1};
    return IntStream.range(0, WORDS * count)
        .map(
            i ->
                (int)
                    (random.nextBoolean()
                        ? random.nextLong(format.min(), format.max())
                        : special[random.nextInt(special.length)]))
        .toArray();
  }

  private Map<String, int[]> run(Consumer<Graph> body, Map<String, int[]> inputs) {
    Step step = new Step("test", table.signals(), body, body);
    Map<String, int[]> outputs = step.run(inputs, WORDS, Probe.OFF);
    Batched.run(step.graph(), inputs, WORDS)
        .forEach((name, values) -> assertThat(values).isEqualTo(outputs.get(name)));
    return outputs;
  }
}
