package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import turbofix.internal.codegen.core.GeneralReceiverView;

/** The general receiver core and the receiver in C equal the model, and their checks can fail. */
class GeneralReceiverTest {
  private static final Pattern TIMING = Pattern.compile("(\\d+) stages: (\\d+) cycles");
  private static final String STRICT_C =
      "CFLAGS=-std=c99 -O0 -Wall -Wextra -Wconversion -pedantic -Werror";
  private static final String FOUR_STATES = " code.feedback=7 code.forward=5";
  private static final String TWO_USERS =
      "cdma4 system.frame=12 system.users=2 decoder.window=3 decoder.window_start=previous"
          + FOUR_STATES;
  private static final String WITH_CRC =
      "umts system.frame=40 system.crc=crc24a system.stop=crc decoder.window=8" + FOUR_STATES;
  private static final String PUNCTURED =
      "pccc system.frame=11 puncture.pattern=[[1,0,1],[1,0,0],[1,0,1]] code.end=terminated"
          + FOUR_STATES;
  private static final String ANTENNAS =
      "mimo-flat system.frame=5 mimo.transmit=2 mimo.receive=2 mimo.modulation=qpsk";

  @TempDir Path out;

  private Kit generate(String design) {
    Kit kit = Kit.of(Designs.ofLine(design), List.of());
    kit.generate(out, false);
    return kit;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TWO_USERS,
        WITH_CRC,
        PUNCTURED,
        "mud-pccc system.frame=7 system.users=2 decoder.window=3 decoder.window_start=previous"
            + " decoder.extrinsic=s(9,2)"
            + FOUR_STATES,
        "convolutional system.frame=1" + FOUR_STATES,
        "lte system.frame=40 system.order=[decoder2,decoder1] decoder.window=16" + FOUR_STATES,
        "sccc system.frame=9 decoder.window=4 puncture.outer=[[1,1],[1,0]] outer.end=terminated"
            + " inner.end=terminated system.order=[outer,inner,outer,inner]",
        "mud-pccc system.frame=7 system.users=2 puncture.pattern=[[1,0,1],[1,0,0],[0,1,1]]"
            + " system.order=[detector,decoder2,detector,decoder1] system.exchange=posterior"
            + FOUR_STATES,
        "mud-sccc system.frame=3 system.users=2 user_interleaver.type=block decoder.window=3",
        ANTENNAS,
        "lte system.frame=40 channel.modulation=psk8 decoder.window=8" + FOUR_STATES,
        "stbc-cdma-k4-drake system.frame=2 system.users=2 stbc.paths=1 code.forward=[5,7]",
        "wnra-gf4 system.frame=4 system.users=2 wnra.repeats=2 wnra.paths=2 wnra.receive=1",
        "turbo-equalizer system.frame=3 isi.taps=[2,1]",
        "blind-equalizer system.frame=5 isi.taps=[1,1]",
        "graph-equalizer system.frame=6 isi.taps=[2,0,1] isi.receive=2",
        "em-cdma system.frame=3 system.users=2 channel.correlation=0.3 em.spacing=3 em.pilots=1"
            + " em.packets=1 system.iterations=1",
        "em-ofdm system.frame=6 ofdm.tones=2 ofdm.used=2 ofdm.delays=1 ofdm.powers=[2,1]"
            + " em.spacing=2 em.passes=1 system.iterations=1",
        "kl-ofdm system.frame=10 ofdm.tones=6 ofdm.taps=2 kl.spacing=3",
        "viterbi system.frame=9 code.forward=[5,7] puncture.pattern=[[1,1],[1,0]]",
        "cdma-estimated system.frame=2 system.users=2 signature.length=3 system.iterations=2"
            + " code.forward=[5,7] gram.fold=1 matched_filter.fold=1 detector.fold=1",
        "uncoded system.frame=3"
      })
  void equalsTheModelInTheStatedCycles(String design) throws IOException, InterruptedException {
    Kit kit = generate(design);

    Program make =
        Program.run(
            out,
            "make",
            "-s",
            STRICT_C,
            "lint-receiver",
            "c-receiver",
            "icarus-receiver",
            "PLUSARGS=+cycles");

    assertThat(make.exitCode()).as(make.output()).isZero();
    assertThat(make.output()).doesNotContainIgnoringCase("warning");
    assertThat(make.output().lines().filter(it -> it.startsWith("PASS: receiver"))).hasSize(3);
    List<MatchResult> timings = TIMING.matcher(make.output()).results().toList();
    assertThat(timings).hasSize(2);
    GeneralReceiverView view = (GeneralReceiverView) kit.view("receiver");
    // The second frame also waits if the first one's decisions outlast its loading and clearing.
    int ready = Math.max(view.ports().steps(), view.walkers().clearedRows());
    int wait = Math.max(0, view.receiver().frame() + 1 - ready);
    for (int frame = 0; frame < timings.size(); frame++) {
      long cycles = view.cycles(Integer.parseInt(timings.get(frame).group(1)));
      assertThat(Long.parseLong(timings.get(frame).group(2))).isEqualTo(cycles + frame * wait);
    }
    SpreadTest.assertNoLatch(out, "tfx_receiver");
  }

  @Test
  void foldedBlocksTakeNoLongerThanStated() throws IOException, InterruptedException {
    Kit kit = generate(ANTENNAS + " mapper.fold=3 detector.fold=4 demapper.fold=5");

    Program make = Program.run(out, "make", "-s", "icarus-receiver", "PLUSARGS=+resets=4");

    assertThat(make.output()).contains("PASS: receiver");
    MatchResult timing = TIMING.matcher(make.output()).results().findFirst().orElseThrow();
    assertThat(Long.parseLong(timing.group(2)))
        .isLessThanOrEqualTo(((GeneralReceiverView) kit.view("receiver")).cycles(1));
  }

  static Stream<Arguments> faults() {
    String wrongBit = "signal decision, index \\d+ \\(step \\d+\\): expected [01], actual [01xX]";
    return Stream.of(
        Arguments.of(TWO_USERS, "", "if (new_frame) matrix", "if (s_axis_tvalid) matrix", "FAIL"),
        Arguments.of(TWO_USERS, "_control", "|| settled", "", "stages_run.* expected 2, actual 4"),
        Arguments.of(TWO_USERS, "_control", "may_stop <= stop", "may_stop <= 1", "stages_run"),
        Arguments.of(TWO_USERS, "_control", " && !output_busy", "", "FAIL"),
        Arguments.of(
            TWO_USERS, "_control", "if (rst) state", "if (rst && ^state === 1'bx) state", "FAIL"),
        Arguments.of(WITH_CRC, "_output", "h864cfb", "h864cfa", "stages_run"),
        Arguments.of(
            PUNCTURED,
            "_decoders",
            ".restart(fetch_count == 4'd0)",
            ".restart(fetch_count == 4'd1)",
            wrongBit),
        Arguments.of(ANTENNAS, "", ".clear(clear_row <", ".clear(1'b0 && clear_row <", wrongBit),
        Arguments.of(ANTENNAS, "_demapper", " prior_row = ", " prior_row = 1'b1 ^ ", wrongBit));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void plantedFaultFails(String design, String part, String from, String to, String report)
      throws IOException, InterruptedException {
    generate(design);
    Designs.edit(out.resolve("rtl/tfx_receiver" + part + ".v"), from, to);

    Program make = Program.run(out, "make", "-s", "icarus-receiver");

    assertThat(make.output()).containsPattern(report).contains("FAIL: ").doesNotContain("PASS");
  }

  @Test
  void bothDriversNameTheWrongDecision() throws IOException, InterruptedException {
    generate(TWO_USERS);
    Path file = out.resolve("vectors/core/decision.hex");
    List<String> bits = new ArrayList<>(Files.readAllLines(file));
    int actual = Integer.parseInt(bits.get(24 + 7));
    bits.set(24 + 7, Integer.toString(1 - actual));
    Files.write(file, bits);

    for (String target : List.of("icarus-receiver", "c-receiver")) {
      assertThat(Program.run(out, "make", "-s", STRICT_C, target).output())
          .contains(
              "FAIL: frame 1, signal decision, index 7 (step 3): expected %s, actual %s"
                  .formatted(1 - actual, actual));
    }
  }

  /** The last frame is the simulator's first, which receiver/ holds by another route. */
  @Test
  void fullFrameEqualsTheChannelFrame() throws IOException {
    generate("umts system.frame=40 system.stop=unchanged");

    for (List<String> files :
        List.of(List.of("input", "input"), List.of("decision", "decisions"))) {
      assertThat(Files.readString(out.resolve("vectors/core/" + files.get(0) + ".hex")))
          .endsWith(Files.readString(out.resolve("vectors/receiver/" + files.get(1) + ".hex")));
    }
  }
}
