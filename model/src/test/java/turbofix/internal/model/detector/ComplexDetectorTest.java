package turbofix.internal.model.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.channel.ChannelState;

class ComplexDetectorTest {
  private static final DetectorSettings AUTO =
      new DetectorSettings(DetectorType.SOFT_MMSE, Map.of(), 10);

  private record Output(double[] statistic, double[] precision) {
    double[] of(int k) {
      return new double[] {statistic[2 * k], statistic[2 * k + 1], precision[k]};
    }
  }

  @Property(seed = "81", tries = 150)
  void eachFilterEqualsSunsEquations(@ForAll long seed) {
    Random random = new Random(seed);
    int symbols = 1 + random.nextInt(9);
    int rows = 1 + random.nextInt(12);
    Textbook book = new Textbook(random, rows, symbols, Math.pow(10, 1 - 4 * random.nextDouble()));
    DetectorShape shape = DetectorShape.singles(symbols, true);
    double coupling = random.nextDouble();
    Output mmse = detect(shape, Filter.MMSE, -1, book);
    Output mrc = detect(shape, Filter.MRC, -1, book);
    Output average = detect(shape, Filter.MRC, coupling / book.noise / book.noise, book);
    Output nulling = detect(shape, Filter.ZERO_FORCING, -1, book);

    for (int k = 0; k < symbols; k++) {
      assertThat(mmse.of(k)).containsExactly(book.mmse(k), within(1e-6));
      assertThat(mrc.of(k)).containsExactly(book.mrc(k, -1), within(1e-6));
      assertThat(average.of(k)).containsExactly(book.mrc(k, coupling), within(1e-6));
      if (rows >= symbols) {
        assertThat(nulling.of(k)).containsExactly(book.zeroForcing(k), within(1e-6));
      }
    }
  }

  @Property(seed = "82", tries = 150)
  void aGroupGetsItsJointLikelihood(@ForAll long seed) {
    Random random = new Random(seed);
    DetectorShape shape = anyGroups(random);
    Textbook book = new Textbook(random, 1 + random.nextInt(12), shape.symbols(), 0.02);
    List<List<double[]>> expected = shape.groups().stream().map(book::joint).toList();

    Output output = detect(shape, Filter.MMSE, -1, book);

    assertThat(output.statistic).containsExactly(joined(expected, 0), within(1e-6));
    assertThat(output.precision).containsExactly(joined(expected, 1), within(1e-6));
  }

  @Property(seed = "83", tries = 50)
  void theRealCaseIsTheCdmaDetector(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    int users = random.between(1, 8);
    ChannelState state = new ChannelState(random.channel(users, 32), 0.3);
    double[] outputs = random.gaussians(users, 1);
    double[] prior = random.gaussians(users, 3);
    double[] expected = new double[users];
    FloatDetector.of(DetectorType.SOFT_MMSE).detect(state, outputs, prior, expected);

    double[] soft = Arrays.stream(prior).map(llr -> Math.tanh(llr / 2)).toArray();
    double[] statistic = new double[users];
    eliminate(
        DetectorShape.singles(users, false),
        Filter.MMSE,
        -1,
        IntStream.range(0, users * users)
            .filter(at -> at % users >= at / users)
            .mapToDouble(at -> state.precision(at / users, at % users))
            .toArray(),
        IntStream.range(0, users).mapToDouble(k -> state.observationGain(k) * outputs[k]).toArray(),
        soft,
        Arrays.stream(soft).map(b -> 1 - b * b).toArray(),
        statistic,
        new double[users]);

    assertThat(Arrays.stream(statistic).map(u -> 2 * u).toArray())
        .containsExactly(expected, within(1e-6));
  }

  /** The noise in u has deviation sqrt(P), and rounding must stay small beside that. */
  @Property(seed = "84", tries = 200)
  void theBitTrueDetectorTracksTheFloatOne(@ForAll long seed, @ForAll Filter filter) {
    Random random = new Random(seed);
    DetectorShape shape =
        filter == Filter.MRC
            ? DetectorShape.singles(1 + random.nextInt(8), true)
            : anyGroups(random);
    Textbook book = new Textbook(random, shape.symbols() + 2, shape.symbols(), 0.03);
    DetectorSpec spec = DetectorSpec.forFading(AUTO, shape, Set.of(filter), 100, 1.5);
    Map<String, int[]> inputs =
        Map.of(
            "matrix",
            stored(book.matrix(), spec.matrix()),
            "input",
            stored(book.input(), spec.input()),
            "soft",
            stored(book.means.data, spec.soft()),
            "variance",
            stored(book.variances, spec.variance()));
    Map<String, int[]> outputs =
        new Detector(spec, Detector.Use.of(filter)).step().run(inputs, 1, Probe.OFF);
    int[] statistic = outputs.get("statistic");
    int[] precision = outputs.get("precision");

    Output exact = detect(shape, filter, -1, book);
    double strongest = Arrays.stream(exact.precision).max().orElseThrow();
    assertThat(Arrays.stream(statistic).mapToDouble(spec.residual()::toReal).toArray())
        .containsExactly(exact.statistic, within(0.15 * Math.sqrt(strongest)));
    assertThat(Arrays.stream(precision).mapToDouble(spec.matrix()::toReal).toArray())
        .containsExactly(exact.precision, within(0.05 * strongest));
  }

  @Test
  void halvingSharesTheWorkOfGroups() {
    List<List<Integer>> pairs = List.of(List.of(0, 1), List.of(2, 3), List.of(4, 5), List.of(6, 7));

    // Two bystanders go once; each half then drops 4 symbols, and each pair its neighbour.
    assertThat(Elimination.plan(new DetectorShape(10, true, pairs))).hasSize(2 + 2 * 4 + 4 * 2);
  }

  @Test
  void refusesGroupsThatOverlapOrThatCombiningCannotServe() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DetectorShape(3, true, List.of(List.of(0, 1), List.of(1))));
    DetectorShape pair = new DetectorShape(2, true, List.of(List.of(0, 1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DetectorSpec.forFading(AUTO, pair, Set.of(Filter.MRC), 10, 1));
  }

  private static DetectorShape anyGroups(Random random) {
    int symbols = 1 + random.nextInt(9);
    List<Integer> order = new ArrayList<>(IntStream.range(0, symbols).boxed().toList());
    Collections.shuffle(order, random);
    int wanted = 1 + random.nextInt(symbols);
    List<List<Integer>> groups = new ArrayList<>();
    for (int first = 0; first < wanted; ) {
      int end = Math.min(wanted, first + 1 + random.nextInt(3));
      groups.add(order.subList(first, end).stream().sorted().toList());
      first = end;
    }
    return new DetectorShape(symbols, true, groups);
  }

  private static Output detect(DetectorShape shape, Filter filter, double coupling, Textbook book) {
    Output output =
        new Output(new double[shape.statisticLength()], new double[shape.precisionLength()]);
    eliminate(
        shape,
        filter,
        coupling,
        book.matrix(),
        book.input(),
        book.means.data,
        book.variances,
        output.statistic,
        output.precision);
    return output;
  }

  private static double[] joined(List<List<double[]>> groups, int which) {
    return groups.stream().flatMapToDouble(it -> Arrays.stream(it.get(which))).toArray();
  }

  private static int[] stored(double[] values, Format format) {
    return Arrays.stream(values).mapToInt(it -> (int) format.quantize(it)).toArray();
  }

  /** A coupling below zero stands for each step's own. */
  private static void eliminate(
      DetectorShape shape, Filter filter, double coupling, double[]... arrays) {
    List<String> ports = List.of("matrix", "input", "soft", "variance", "statistic", "precision");
    new FloatElimination(
            shape,
            filter,
            coupling >= 0,
            port -> port.equals("coupling") ? new double[] {coupling} : arrays[ports.indexOf(port)])
        .run();
  }
}
