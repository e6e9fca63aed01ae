package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MimoCommandsTest {
  private static final String SMALL = "--set mimo.transmit=2 --set system.frame=126 ";
  private static final String TINY =
      "--set mimo.transmit=2 --set mimo.modulation=qpsk --set system.frame=14 --set system.iterations=2"
          + " --set detector.type=ic-mrc --set detector.start=zero-forcing --set demapper.estimate=bayesian ";

  @TempDir Path out;

  /** Two antennas, with a zero-forcing start, then IC-MRC on the Bayesian estimate. */
  private Outcome tiny(String command, String options) {
    return Outcome.ofStudy(command, "mimo-flat", out, (TINY + options).strip());
  }

  @Test
  void regressPassesSoundBlocksAndCatchesAMissingConjugate() throws IOException {
    String check = "--sim icarus --block detector --rtl " + out.resolve("rtl");
    tiny("generate", "");
    assertThat(out.resolve("datasheet.md")).content().contains("tfx_demapper", "tfx_receiver");
    assertThat(tiny("regress", check).out()).contains("PASS: 1 of 1 checks passed");

    Path top = out.resolve("rtl/tfx_detector.v");
    Files.writeString(top, Files.readString(top).replaceAll("(conjugate\\w* <?= )-", "$1"));
    Outcome faulty = tiny("regress", check);

    assertThat(faulty.exitCode()).isEqualTo(ExitCodes.FAILED);
    assertThat(faulty.out()).contains("signal statistic", "FAIL: 0 of 1");
  }

  @Test
  void regressCatchesAWrongTableEntryThatTheStoredVectorsMiss() throws IOException {
    String template =
        Files.readString(Path.of("../templates/src/main/resources/turbofix/templates/c/step.c.vm"));
    Path own = Files.createDirectories(out.resolve("own/c"));
    Files.writeString(
        own.resolve("step.c.vm"),
        template.replace("[mantissa - one]", "[mantissa - one] + (mantissa - one == 700)"));
    String check =
        "--set mimo.transmit=2 --set system.frame=14 --block detector --sim c --templates "
            + own.getParent();

    assertThat(Outcome.ofStudy("regress", "mimo-flat", out, check + " --stimuli both").out())
        .contains("PASS: 1 of 1");
    Outcome usual = Outcome.ofStudy("regress", "mimo-flat", out, check);
    assertThat(usual.exitCode()).isEqualTo(ExitCodes.FAILED);
    assertThat(usual.out()).contains("in the table of reciprocal", "FAIL: 0 of 1");
  }

  @ParameterizedTest
  @CsvSource({"detector, both, true", "detector, thorough, false", "decoder, both, false"})
  void storedVectorsSayWhenTheyLackTheTableWords(String block, String stimuli, boolean lacks) {
    String note = "can miss a wrong table entry in";
    String options = "--block %s --stimuli %s".formatted(block, stimuli);
    Outcome written = tiny("vectors", options);
    Outcome.ofStudy("vectors", "mimo-flat", out.resolve("dumps"), TINY + options);
    Outcome compared = Outcome.of("compare", out, out.resolve("dumps/vectors"));

    assertThat(compared.out()).contains("PASS");
    assertThat(written.out().contains(note)).as(written.out()).isEqualTo(lacks);
    assertThat(compared.out().contains(note)).as(compared.out()).isEqualTo(lacks);
  }

  @Test
  void eachBlocksRealFramesAreWhatTheOneBeforeGave() throws IOException {
    assertThat(tiny("vectors", "--stimuli noise --trace all").exitCode()).isZero();

    // A frame is 8 vectors. In each iteration the demapper estimates, and later demaps.
    List<String> estimates = words("demapper/soft");
    assertThat(words("detector/soft").subList(32, 64)).isEqualTo(estimates.subList(64, 96));
    assertThat(words("demapper/statistic").subList(96, 128))
        .isEqualTo(words("detector/statistic").subList(32, 64));
    assertThat(words("detector/input").subList(0, 32)).isEqualTo(words("receiver/input"));
    assertThat(words("detector/frames")).containsExactly("2", "8 0 1 1", "8 0 0 1");
    // Each filter's trace is zero while the other filter runs.
    assertThat(words("detector/mrc_pivot").subList(0, 16)).allMatch(it -> it.matches("0+"));
    assertThat(words("detector/mrc_pivot").subList(16, 32)).noneMatch(it -> it.matches("0+"));
    assertThat(words("detector/pivot").subList(16, 32)).allMatch(it -> it.matches("0+"));
  }

  private List<String> words(String signal) throws IOException {
    return Files.readAllLines(out.resolve("vectors/" + signal + ".hex"));
  }

  @Test
  void runGivesBackTheDetectorsVectors() {
    tiny("vectors", "--block detector");
    Path set = out.resolve("vectors/detector");
    StringBuilder options = new StringBuilder("--block detector --format hex");
    for (String input : List.of("input", "matrix", "soft", "variance", "frames")) {
      options.append(" --in " + input + "=" + set.resolve(input + ".hex"));
    }

    assertThat(tiny("run", options.toString()).exitCode()).isZero();
    assertThat(out.resolve("run/detector/statistic.hex"))
        .hasSameTextualContentAs(set.resolve("statistic.hex"));
  }

  @ParameterizedTest
  @CsvSource({"float, 1e-9", "fixed, 0.125"})
  void runDemapsQpskAsItsClosedFormSays(String model, double tolerance) throws IOException {
    Path u = Files.writeString(out.resolve("u.txt"), "1.5 -0.5\n".repeat(16));
    Path p = Files.writeString(out.resolve("p.txt"), "2.5\n".repeat(16));

    Outcome outcome =
        tiny("run", "--block demapper --model %s --in %s --in precision=%s".formatted(model, u, p));

    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    String[] llrs =
        Files.readAllLines(out.resolve("run/demapper/extrinsic.csv")).get(1).split(",", -1);
    assertThat(Double.parseDouble(llrs[0])).isCloseTo(Math.sqrt(8) * 1.5, within(tolerance));
    assertThat(Double.parseDouble(llrs[1])).isCloseTo(Math.sqrt(8) * -0.5, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "run, --in u.txt, receiver needs a file for matrix",
    "run, --in u.txt --noise-variance 0.5, already divided by N0",
    "run, --in u.txt --block demapper, needs a file for precision",
    "run, --in u.txt --block detector --ebn0 3, already divided by N0"
  })
  void whatDoesNotExistIsRefused(String command, String options, String reason) {
    Outcome outcome = tiny(command, options);

    assertThat(outcome.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
    assertThat(outcome.err()).contains(reason);
  }

  /** Neither the C nor the Verilog rounds away more than 62 bits. */
  @ParameterizedTest
  @CsvSource({"2, 0, PASS: 1 of 1", "1, 2, would lose 63 fraction bits"})
  void theDemappersLongestShiftWorksAndALongerOneIsRefused(int fraction, int code, String text) {
    String options =
        "--set system.frame=14 --set system.iterations=1 --set demapper.point=s(22,20)"
            + " --set detector.matrix=s(18,24) --set demapper.metric=s(8,%s) --block demapper --sim c";
    Outcome outcome = Outcome.ofStudy("regress", "mimo-flat", out, options.formatted(fraction));
    assertThat(outcome.out() + outcome.err()).contains(text);
    assertThat(outcome.exitCode()).isEqualTo(code);
  }

  @Test
  void flowChecksEveryBlockAndTheCore() {
    Outcome outcome = tiny("flow", "--budget 500");

    assertThat(outcome.exitCode()).isIn(ExitCodes.SUCCESS, ExitCodes.FAILED);
    assertThat(outcome.out()).contains("PASS: 21 of 21 checks passed");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("the curves are averages over frames");
    assertThat(out.resolve("vectors/manifest.json")).content().doesNotContain("in the table of");
    // It checks more frames than it stores: the words for long tables.
    assertThat(number(outcome, "detector +c +PASS +(\\d+) frames"))
        .isGreaterThan(number(outcome, "detector: vectors of (\\d+) frames"));
  }

  private static int number(Outcome outcome, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(outcome.out());
    assertThat(found.find()).as(outcome.out()).isTrue();
    return Integer.parseInt(found.group(1));
  }

  @Test
  void aBayesianDetectorGetsATrajectoryButNoPrediction() {
    Outcome outcome =
        Outcome.ofStudy("exit", "mimo-gstbc", out, SMALL + "--frames 17 --ebn0 6 --model fixed");

    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err()).contains("builds on its earlier runs", "the channel fades");
    assertThat(out.resolve("exit.csv"))
        .content()
        .contains("fixed,6,detector,decoder.code_extrinsic", "demapper.extrinsic");
  }
}
