package turbofix.internal.model.direction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import turbofix.internal.model.References;
import turbofix.internal.model.kl.Matrices;

/** Matching pursuit against NumPy's picks, and all finders without noise. */
class PursuitTest {
  private static final Dictionary TEN = new Dictionary(10, 40);

  private static double[] numbers(JsonNode pairs) {
    return IntStream.range(0, 2 * pairs.size())
        .mapToDouble(at -> pairs.get(at / 2).get(at % 2).asDouble())
        .toArray();
  }

  private static double[] correlations(Dictionary dictionary, double[] samples) {
    Correlator block = new Correlator(dictionary, 1, Map.of());
    int width = 2 * dictionary.elements();
    double[] held = new double[samples.length * dictionary.size()];
    Arrays.setAll(held, at -> samples[at / width / dictionary.size() * width + at % width]);
    return block
        .step(true)
        .runFloat(Map.of("sample", held), held.length / width)
        .get("correlation");
  }

  @Test
  void plainPursuitGivesTheKnownPicksAndCoefficients() throws IOException {
    assertThat(References.jsonLines("pursuit.jsonl"))
        .hasSize(8)
        .allSatisfy(
            row -> {
              Dictionary dictionary =
                  new Dictionary(row.get("elements").asInt(), row.get("grid_size").asInt());
              Pursuit pursuit =
                  new Pursuit(
                      dictionary,
                      new Pursuit.Tree(
                          row.get("max_picks").asInt(), 1, 1, 0, row.get("tolerance").asDouble()),
                      1);
              double[] snapshot = numbers(row.get("snapshot"));
              double[] correlations = correlations(dictionary, snapshot);

              int[] picks =
                  pursuit.search(correlations, Arrays.stream(snapshot).map(it -> it * it).sum());

              assertThat(Arrays.toString(picks).replace(" ", ""))
                  .isEqualTo(row.get("picks").toString());
              ZMatrixRMaj amplitudes = pursuit.amplitudes(picks, correlations);
              assertThat(amplitudes.data)
                  .containsExactly(numbers(row.get("coefficients")), within(1e-9));
              double[] directions =
                  Arrays.stream(picks).mapToDouble(dictionary::direction).toArray();
              ZMatrixRMaj rest =
                  Matrices.minus(
                      new ZMatrixRMaj(dictionary.elements(), 1, true, snapshot),
                      Matrices.times(dictionary.steering(directions), amplitudes));
              assertThat(Math.sqrt(Matrices.energy(rest)))
                  .isCloseTo(
                      row.get("residual_norms").get(picks.length - 1).asDouble(), within(1e-9));
              assertThat(Math.toDegrees(Math.acos(directions[0])))
                  .isCloseTo(row.get("pick_angles_degrees").get(0).asDouble(), within(1e-9));
            });
  }

  /** A tree that prunes nothing tries every pair. */
  @Property(tries = 30, seed = "1")
  void withoutNoiseEveryFinderIsExact(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int first,
      @ForAll @IntRange(min = 3, max = 9) int apart) {
    double[] truth = {first / 20.0 - 1, (first + apart) / 20.0 - 1};
    double[] amplitudes = new SplittableRandom(seed).doubles(16, -1, 1).toArray();
    double[] samples = new double[80];
    for (int at = 0; at < 80; at++) {
      double angle = Math.PI * (at / 2 % 10) * truth[at % 2];
      int from = at / 20 * 4 + at % 2 * 2;
      samples[at / 2 * 2] +=
          amplitudes[from] * Math.cos(angle) - amplitudes[from + 1] * Math.sin(angle);
      samples[at / 2 * 2 + 1] +=
          amplitudes[from] * Math.sin(angle) + amplitudes[from + 1] * Math.cos(angle);
    }
    Map<String, double[]> ports =
        Map.of("sample", samples, "correlation", correlations(TEN, samples));
    Pursuit.Tree whole = new Pursuit.Tree(2, 40, 1, 0, 0);

    for (Finder finder :
        List.of(
            new Finder.Music(),
            new Finder.Esprit(1),
            new Finder.Matching(whole, true),
            new Finder.Matching(whole, false))) {
      assertThat(finder.bind(TEN, 2, ports::get).get())
          .as(finder.toString())
          .containsExactly(truth, within(1e-6));
    }
  }
}
