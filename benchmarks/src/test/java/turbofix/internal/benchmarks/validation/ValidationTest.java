package turbofix.internal.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.ThreadPool;

class ValidationTest {
  private static final Path ROOT = Path.of("..");
  private static final String FOLDER = "model/src/test/resources/reference/";

  @Test
  void everyReferenceRowHasARunOfAValidDesign() throws IOException {
    List<Reference> references =
        References.all(ROOT).stream().filter(it -> it.topic() != Topic.UNCODED).toList();

    // A published row holds both a BER and an FER.
    assertThat(references).hasSize(rows("error-rates.csv") + 2 * rows("published-error-rates.csv"));
    references.stream()
        .collect(Collectors.groupingBy(it -> List.of(it.run().designName(), it.run().overrides())))
        .values()
        .forEach(
            ofOneDesign -> {
              Run run = ofOneDesign.get(0).run();
              int iterations =
                  Program.shipped(ROOT, run.designName(), run.overrides())
                      .reportedIterations()
                      .size();
              assertThat(ofOneDesign).allMatch(it -> it.iteration() <= iterations);
            });
  }

  @ParameterizedTest
  @CsvSource({"0.1, false", "-0.1, false", "0.01, true", "-0.01, true"})
  void aShiftedCurveIsMeasuredInDb(double shiftDb, boolean agrees) {
    double ber =
        NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(2 * Math.pow(10, shiftDb / 10)));
    Run run = new Run("uncoded", List.of(), Model.FLOAT, 0, 1 << 16);
    try (ThreadPool pool = new ThreadPool(1)) {
      Comparison comparison =
          new Runner(ROOT, pool, 1)
              .compare(
                  new Reference(Topic.UNCODED, "", run, 1, Reference.Measure.BER, ber, ours -> 0));

      assertThat(comparison.distance() * Math.signum(shiftDb)).isGreaterThan(4);
      assertThat(comparison.db().orElseThrow()).isCloseTo(shiftDb, within(0.02));
      assertThat(comparison.agrees()).isEqualTo(agrees);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.07e-2, 0, agrees", "1.5e-2, 1, FAILS"})
  void theExitCodeFollowsTheVerdict(String ber, int exitCode, String verdict, @TempDir Path root)
      throws IOException {
    String design = "designs/convolutional.tfx";
    Files.createDirectories(root.resolve(FOLDER));
    Files.createDirectories(root.resolve("designs"));
    Files.copy(ROOT.resolve(design), root.resolve(design));
    Files.writeString(root.resolve(FOLDER + "error-rates.csv"), "system\n");
    Files.writeString(
        root.resolve(FOLDER + "published-error-rates.csv"),
        "code,frame,iterations,ebn0_db,ber,fer,frame_errors\nrsc,1024,1,2," + ber + ",0.899,505");

    assertThat(new CommandLine(new Validate(root)).execute("convolutional", "--out", "" + root))
        .isEqualTo(exitCode);
    assertThat(root.resolve("validation.csv")).content().contains(verdict);
  }

  private static int rows(String name) throws IOException {
    return Files.readAllLines(ROOT.resolve(FOLDER + name)).size() - 1;
  }
}
