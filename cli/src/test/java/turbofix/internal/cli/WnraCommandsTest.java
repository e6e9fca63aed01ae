package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WnraCommandsTest {
  /** Four codewords of 12 steps, which hold 4, 4, 3 and 3 data symbols. */
  private static final String TINY =
      "--set system.frame=28 --set system.iterations=3 --set wnra.paths=1 ";

  private static final int LEVELS = 4;
  private static final int STEPS = 12;

  @TempDir Path out;

  private Outcome tiny(String command, String options) {
    return Outcome.ofStudy(command, "wnra-qam16-uep", out, (TINY + options).strip());
  }

  private void succeeds(String command, String options) {
    Outcome outcome = tiny(command, options);
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
  }

  private List<Double> values(String signal) throws IOException {
    return Files.readAllLines(out.resolve(signal + ".csv")).stream()
        .skip(1)
        .flatMap(row -> Stream.of(row.split(",", -1)))
        .map(Double::valueOf)
        .toList();
  }

  /** Takes one iteration of a decoder's signal to the detector's order: by step, then level. */
  private static List<Double> asSent(List<Double> signal, int iteration, int count) {
    List<Double> sent = new ArrayList<>();
    for (int word = 0; word < STEPS * LEVELS; word++) {
      int first = ((iteration * LEVELS + word % LEVELS) * STEPS + word / LEVELS) * count;
      sent.addAll(signal.subList(first, first + count));
    }
    return sent;
  }

  @Test
  void theDecodersPortsJoinItsNeighboursWithNoInterleaver() throws IOException {
    succeeds("vectors", "--stimuli noise --ebn0 4 --format real --trace decoder");
    int bits = 2 * STEPS * LEVELS;
    assertThat(asSent(values("vectors/decoder/llr"), 2, 4))
        .isEqualTo(values("vectors/likelihood/llr").subList(4 * bits, 6 * bits));
    // The second iteration's output depends on the messages that the first has left.
    assertThat(asSent(values("vectors/decoder/extrinsic"), 1, 2))
        .isEqualTo(values("vectors/mapper/prior").subList(2 * bits, 3 * bits));

    List<Double> decisions = new ArrayList<>();
    for (int level = 0; level < LEVELS; level++) {
      int first = 2 * bits + 2 * STEPS * level;
      List<Double> words = values("vectors/decoder/posterior").subList(first, first + 2 * STEPS);
      int data = level < 2 ? 8 : 6;
      words.subList(0, data).forEach(llr -> decisions.add(llr < 0 ? 1.0 : 0.0));
      assertThat(words.subList(data, 2 * STEPS)).containsOnly(0.0);
    }
    assertThat(decisions).isEqualTo(values("vectors/receiver/decisions"));
    // At step 0 the forward message is the repeat: none at first, then the new one.
    List<Double> repeat = values("vectors/decoder/repeat").subList(0, 4);
    assertThat(values("vectors/decoder/forward").subList(0, 4)).containsOnly(0.0);
    assertThat(values("vectors/decoder/new_forward").subList(0, 4)).isEqualTo(repeat);
    assertThat(values("vectors/decoder/forward").subList(2 * bits, 2 * bits + 4)).isEqualTo(repeat);
  }

  @Test
  void aReplayBringsItsCodewordsEarlierIterations() throws IOException {
    succeeds("vectors", "--block decoder --format real");
    List<Double> full = values("vectors/decoder/extrinsic");
    succeeds("vectors", "--block decoder --format real --replay 10");
    List<Double> expected = new ArrayList<>();
    List.of(2, 6, 10).forEach(at -> expected.addAll(full.subList(24 * at, 24 * at + 24)));
    assertThat(values("vectors/decoder/extrinsic")).isEqualTo(expected);
  }

  @Test
  void theOtherSignNegatesBitsAndNoSymbol() throws IOException {
    succeeds("vectors", "--block decoder --stimuli noise --format real");
    List<Double> llr = values("vectors/decoder/llr");
    List<Double> extrinsic = values("vectors/decoder/extrinsic");
    succeeds("vectors", "--block decoder --stimuli noise --format real --flip-sign");
    assertThat(values("vectors/decoder/llr")).isEqualTo(llr);
    assertThat(values("vectors/decoder/extrinsic"))
        .isEqualTo(extrinsic.stream().map(it -> 0 - it).toList());
  }

  @Test
  void runGivesBackTheDecodersVectorsAndFloatAgrees() throws IOException {
    String fine =
        "--block decoder --set decoder.llr=s(14,6) --set decoder.extrinsic=s(16,6)"
            + " --set decoder.posterior=s(16,6) --set decoder.metric=s(20,10) ";
    succeeds("vectors", fine + "--stimuli noise --ebn0 -3");
    Path set = out.resolve("vectors/decoder");
    String run =
        fine + "--in " + set.resolve("llr.hex") + " --in frames=" + set.resolve("frames.hex");
    succeeds("run", run + " --format hex");
    assertThat(out.resolve("run/decoder/extrinsic.hex"))
        .hasSameTextualContentAs(set.resolve("extrinsic.hex"));

    succeeds("run", run);
    List<Double> fixed = outputs();
    succeeds("run", run + " --model float");
    assertThat(outputs())
        .zipSatisfy(fixed, (real, stored) -> assertThat(real).isCloseTo(stored, within(0.03)));
  }

  private List<Double> outputs() throws IOException {
    List<Double> all = new ArrayList<>(values("run/decoder/extrinsic"));
    all.addAll(values("run/decoder/posterior"));
    return all;
  }

  /** With u = (1, 0.5) and Re P[0][1] = 0.25, the four elements have 2.5, -0.5, 1.5 and -3.5. */
  @ParameterizedTest
  @CsvSource({"float", "fixed"})
  void runWeighsASymbolAsItsFormulaSays(String model) throws IOException {
    Path u = Files.writeString(out.resolve("u.txt"), "1 3 0.5 -2\n".repeat(STEPS * LEVELS));
    Path p = Files.writeString(out.resolve("p.txt"), "2 0.25 1 3\n".repeat(STEPS * LEVELS));
    succeeds(
        "run", "--block likelihood --model %s --in %s --in precision=%s".formatted(model, u, p));
    assertThat(values("run/likelihood/llr").subList(0, 4)).containsExactly(0.0, -3.0, -1.0, -6.0);
  }

  /** The corner cases have such matrices. */
  @Test
  void floatRefusesAMatrixThatNoChannelHas() throws IOException {
    Path design =
        Files.writeString(
            out.resolve("two.tfx"), "system { receiver = wnra; users = 2; frame = 12 }");
    Outcome.of("vectors", design, "--block=detector", "--stimuli=corners", "--out", out);
    List<Object> run =
        new ArrayList<>(List.of("run", design, "--block=detector", "--model=float", "--out", out));
    for (String input : List.of("input", "matrix", "soft", "variance", "frames")) {
      run.add("--in=" + input + "=" + out.resolve("vectors/detector/" + input + ".hex"));
    }

    Outcome outcome = Outcome.of(run.toArray());

    assertThat(outcome.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
    assertThat(outcome.err()).contains("detector, frame", "positive semidefinite");
    assertThat(out.resolve("run/detector")).doesNotExist();
  }

  @Test
  void aBoundDecoderNeedsItsCodewordAndASkeletonFails() throws IOException {
    Path design =
        Files.writeString(
            out.resolve("bound.tfx"),
            """
            system { receiver = wnra; users = 2; frame = 4; iterations = 2 }
            wnra { paths = 1 }
            binding {
              block = decoder; module = tfx_decoder; sources = "rtl"
              inputs = [llr = s_axis_tdata, first = s_axis_tuser, user = s_axis_tuser]
              outputs = [extrinsic = m_axis_tdata, posterior = m_axis_tdata]
              in_valid = s_axis_tvalid; in_ready = s_axis_tready; in_last = s_axis_tlast
              out_valid = m_axis_tvalid; out_ready = m_axis_tready; out_last = m_axis_tlast
            }
            """);
    String unbound = "--set=binding.module=none";
    Object[] check = {
      "regress", design, "--sim=icarus", "--stimuli=both", "--out", out.resolve("checked")
    };
    Outcome.of("generate", design, unbound, "--out", out);
    assertThat(Outcome.of(check).out()).contains("PASS: 1 of 1");
    Outcome.of("generate", design, unbound, "--skeleton=decoder", "--out", out);
    assertThat(Outcome.of(check).out()).contains("hangs", "FAIL: 0 of 1");

    Files.writeString(design, Files.readString(design).replace(", user = s_axis_tuser", ""));
    assertThat(Outcome.of(check).err()).contains("binding.inputs lacks user");
  }

  @ParameterizedTest
  @CsvSource({
    "exit, --set detector.type=single-user, the detector takes no priors",
    "run, --in llr.txt --block decoder --user 4, --user must be from 0 to 3",
    "run, --in llr.txt --block decoder --inverse, are for an interleaver"
  })
  void refusesWhatItCannotDo(String command, String options, String reason) {
    Outcome outcome = tiny(command, options);
    assertThat(outcome.err()).contains(reason);
    assertThat(outcome.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
  }
}
