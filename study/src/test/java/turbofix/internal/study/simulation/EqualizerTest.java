package turbofix.internal.study.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.equalizer.IsiMedium;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;

/** Whole equalisers, against enumeration of every frame and against outside error rates. */
class EqualizerTest {
  private static final int BITS = 8;
  private static final String UNCODED =
      "system.code=uncoded system.medium=isi system.frame=" + BITS + " ";

  private static Design parse(String settings) {
    return DesignFile.parse("a", "", List.of(settings.split(" "))).design();
  }

  private static Design shipped(String name, String settings) {
    Path file = Path.of("..", "designs", name + "-equalizer.tfx");
    return DesignFile.load(file, List.of(settings.split(" "))).design();
  }

  private static PlainDatapath loaded(Design design, long seed) {
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(seed, 3), 0, 1);
    PlainDatapath receiver = PlainDatapath.of(design, Model.FLOAT);
    receiver.load(frame);
    return receiver;
  }

  private static List<FrameResult> simulate(Design design, Model model, double ebn0Db, int frames) {
    Engine engine = new Engine(design, PlainDatapath.of(design, model));
    OperatingPoint point = new OperatingPoint(1, ebn0Db);
    return IntStream.range(0, frames).mapToObj(it -> engine.run(point, it, 1).get(0)).toList();
  }

  private static double symbol(int frame, int bit) {
    return bit < 0 || bit >= BITS ? 0 : 1 - 2 * (frame >> bit & 1);
  }

  /**
   * Each frame's posterior probability, from the channel's equation and the inlets' order alone.
   */
  private static double[] posteriors(
      IsiChannel channel, double[] samples, double[] gains, double inverseNoise) {
    int parts = channel.parts();
    int bits = channel.modulation().bits();
    double[] weights = new double[1 << BITS];
    for (int frame = 0; frame < weights.length; frame++) {
      double[] rest = samples.clone();
      for (int sample = 0; sample < samples.length / parts; sample++) {
        int gain = sample % channel.receive() * gains.length / channel.receive();
        for (int delay : channel.delays()) {
          for (int sender = 0; sender < channel.transmit(); sender++, gain += parts) {
            int bit = ((sample / channel.receive() - delay) * channel.transmit() + sender) * bits;
            double real = symbol(frame, bit) / Math.sqrt(bits);
            double imaginary = bits == 2 ? symbol(frame, bit + 1) / Math.sqrt(bits) : 0;
            rest[sample * parts] -= gains[gain] * real;
            if (parts == 2) {
              rest[sample * parts] += gains[gain + 1] * imaginary;
              rest[sample * parts + 1] -= gains[gain] * imaginary + gains[gain + 1] * real;
            }
          }
        }
      }
      weights[frame] = Math.exp(-inverseNoise * DoubleStream.of(rest).map(it -> it * it).sum());
    }
    double total = DoubleStream.of(weights).sum();
    return DoubleStream.of(weights).map(it -> it / total).toArray();
  }

  private static double mean(double[] posteriors, IntToDoubleFunction ofFrame) {
    return IntStream.range(0, posteriors.length)
        .mapToDouble(it -> posteriors[it] * ofFrame.applyAsDouble(it))
        .sum();
  }

  private static IsiChannel channelOf(Design design) {
    return ((IsiMedium) design.link().medium()).channel();
  }

  /** None of these graphs has a cycle. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "isi.taps=[1,-2,0,1] isi.gains=unit-norm isi.receive=2",
        "isi.taps=[2,1] isi.gains=rayleigh isi.transmit=2 isi.receive=2 isi.tail=false",
        "isi.taps=[2,0,1] isi.gains=rayleigh isi.transmit=2 channel.modulation=qpsk",
        "isi.taps=1 isi.gains=rayleigh channel.modulation=qpsk",
        "isi.taps=1 isi.gains=rayleigh channel.modulation=qpsk isi.transmit=2 isi.receive=3"
            + " equalizer.type=graph equalizer.merge=true system.iterations=1",
        "isi.taps=[2,0,1] isi.gains=rayleigh isi.receive=2 equalizer.type=graph equalizer.merge=true",
        "isi.taps=1 isi.gains=rayleigh isi.receive=3 equalizer.type=graph",
        "isi.taps=1 isi.gains=unit-norm isi.receive=2 equalizer.type=graph equalizer.nodes=cancelling"
      })
  void exactEqualisersEqualEnumeration(String settings) {
    Design design = parse(UNCODED + settings);
    for (long seed = 1; seed <= 3; seed++) {
      PlainDatapath receiver = loaded(design, seed);
      List<double[]> inlets =
          design.netlist().inlets().stream().map(it -> receiver.values(it.port())).toList();
      double inverseNoise = channelOf(design).bits() * Math.pow(10, 0.3);
      double[] posteriors =
          posteriors(channelOf(design), inlets.get(0), inlets.get(1), inverseNoise);
      design
          .netlist()
          .stages()
          .forEach(stage -> stage.activations().forEach(it -> it.runOn(receiver)));

      double[] llrs = receiver.values(design.iteration().get(1).decisions());
      for (int bit : IntStream.range(0, BITS).toArray()) {
        double zero = mean(posteriors, frame -> 1 - (frame >> bit & 1));
        double one = mean(posteriors, frame -> frame >> bit & 1);
        assertThat(llrs[bit]).isCloseTo(Math.log(zero / one), within(1e-8));
      }
      // Without noise to speak of, only a transmitter that disagrees with that equation gives
      // errors.
      assertThat(simulate(design, Model.FLOAT, 70, 3)).allMatch(it -> wrongBits(it) == 0);
    }
  }

  private static int wrongBits(FrameResult result) {
    return result.bitErrors()[result.bitErrors().length - 1];
  }

  /**
   * The new taps leave a residual that is orthogonal to the symbols, and whose power is the noise.
   */
  @Test
  void eachEmIterationIsLeastSquaresOnThePosterior() {
    Design design = parse(UNCODED + "isi.taps=[1,1,1] isi.gains=unit-norm equalizer.estimator=em");
    PlainDatapath receiver = loaded(design, 2);
    design.prologue().forEach(it -> it.runOn(receiver));
    List<Activation> iteration = design.iteration().get(0).activations();
    Port noise = iteration.get(0).inputs().get("noise");
    Map<String, Port> belief = iteration.get(1).inputs();
    double[] samples = receiver.values(belief.get("sample"));
    double power = DoubleStream.of(samples).map(it -> it * it).average().orElseThrow();
    assertThat(receiver.values(belief.get("channel")))
        .containsExactly(new double[] {0, Math.sqrt(power / 2), 0}, within(1e-12));
    assertThat(receiver.values(noise)[0]).isCloseTo(power, within(1e-12));

    for (int round = 0; round < 3; round++) {
      double[] posteriors =
          posteriors(
              channelOf(design),
              samples,
              receiver.values(belief.get("channel")),
              1 / receiver.values(noise)[0]);
      iteration.forEach(it -> it.runOn(receiver));
      double[] taps = receiver.values(belief.get("channel"));
      double variance = 0;
      double[] overlaps = new double[taps.length];
      for (int time : IntStream.range(0, samples.length).toArray()) {
        IntToDoubleFunction residual =
            frame ->
                samples[time]
                    - IntStream.range(0, taps.length)
                        .mapToDouble(it -> taps[it] * symbol(frame, time - it))
                        .sum();
        variance +=
            mean(posteriors, frame -> Math.pow(residual.applyAsDouble(frame), 2)) / samples.length;
        Arrays.setAll(
            overlaps,
            lag ->
                overlaps[lag]
                    + mean(
                        posteriors,
                        frame -> residual.applyAsDouble(frame) * symbol(frame, time - lag)));
      }
      assertThat(overlaps).containsExactly(new double[taps.length], within(1e-9));
      assertThat(receiver.values(noise)[0] / 2).isCloseTo(variance, within(1e-9));
    }
  }

  /** A separate simulation of 30,000 frames gave these rates. The limit is four deviations. */
  @ParameterizedTest
  @CsvSource({"exact, 10, 0.537", "cancelling, 25, 0.130"})
  void theGraphHasTheKnownFrameErrorRate(String nodes, double esn0Db, double expected) {
    int frames = 600;
    Design design = shipped("graph", "equalizer.nodes=" + nodes);
    long wrong =
        simulate(design, Model.FIXED, esn0Db - design.esn0OffsetDb(), frames).stream()
            .filter(it -> wrongBits(it) > 0)
            .count();
    assertThat((double) wrong / frames)
        .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / frames)));
  }

  /** At 5 dB the code alone, with no interference, has a BER under 1e-4. */
  @ParameterizedTest
  @ValueSource(strings = {"equalizer.type=bcjr", "equalizer.type=graph isi.taps=[1,0,0,1]"})
  void theLoopRemovesTheInterference(String settings) {
    List<FrameResult> frames = simulate(shipped("turbo", settings), Model.FIXED, 5, 8);
    assertThat(frames.stream().mapToInt(it -> it.bitErrors()[0]).sum()).isGreaterThan(40);
    assertThat(frames.stream().mapToInt(EqualizerTest::wrongBits).sum()).isLessThan(8);
  }

  /** The guess has the wrong sign and the wrong delay, so both scores depend on their alignment. */
  @Test
  void theExtendedWindowFindsTapsThatTheSimplifiedEstimatorShiftsOut() {
    String trap =
        "isi.taps=[-1,0,-2] isi.gains=fixed equalizer.start_tap=0 system.frame=600 system.iterations=8";
    for (FrameResult frame : simulate(shipped("blind", trap), Model.FIXED, 15, 2)) {
      assertThat(frame.measures()[14]).isLessThan(0.02f);
      assertThat(frame.measures()[15]).isZero();
      assertThat(wrongBits(frame)).isZero();
    }
    Design simplified = shipped("blind", trap + " equalizer.estimator=simplified");
    for (FrameResult frame : simulate(simplified, Model.FIXED, 15, 2)) {
      // It never finds the first tap, which has a fifth of the energy.
      assertThat(frame.measures()[14]).isBetween(0.2f, 0.25f);
      assertThat(frame.measures()[15]).isOne();
      // That tap is left as interference, but unaligned decisions would be half wrong.
      assertThat(wrongBits(frame)).isLessThan(30);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "blind, system.frame=40",
    "blind, equalizer.estimator=em",
    "graph, equalizer.nodes=cancelling",
    "graph, equalizer.nodes=exact"
  })
  void everyBlockHasKernels(String name, String setting) {
    assertThat(Engine.describePath(shipped(name, setting), Model.FIXED))
        .startsWith("SIMD")
        .doesNotContainPattern("plain (?!quantiser)");
  }
}
