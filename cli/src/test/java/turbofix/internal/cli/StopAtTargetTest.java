package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uncoded BPSK has BER 1.25e-2 at 4 dB, 5.95e-3 at 5 dB and 2.4e-3 at 6 dB. */
class StopAtTargetTest {
  private static final String RUN = "--set system.frame=256 --frames 200 --target-ber 1e-2 --ebn0 ";

  @TempDir Path out;
  @TempDir Path other;

  @Test
  void theRangeEndsAtTheFirstPointPastTheTarget() {
    Outcome stopped = Outcome.ofStudy("sim", "uncoded", out, RUN + "3:1:9 --stop-at-target");
    Outcome.ofStudy("sim", "uncoded", other, RUN + "3:1:5");

    assertThat(stopped.exitCode()).isZero();
    assertThat(stopped.err()).contains("at 5 dB, so the later points were skipped");
    assertThat(out.resolve("ber.csv")).hasSameTextualContentAs(other.resolve("ber.csv"));
    assertThat(out.resolve("result.json")).content().contains("--stop-at-target");
  }

  @Test
  void aModelThatLagsKeepsTheRangeGoing() {
    // Deciding 0 down to an LLR of -4 gives BER 2.2e-2 at 5 dB, and 2.9e-3 at 7 dB.
    Outcome outcome =
        Outcome.of(
            Stream.concat(
                    Stream.of("sim", Outcome.design("uncoded"), "--out", out),
                    Stream.concat(
                        Stream.of("--set", "decoder.llr=s(3,-3) half-away"),
                        Stream.of((RUN + "4,5,7,9 --stop-at-target").split(" "))))
                .toArray());

    assertThat(outcome.err()).contains("at 7 dB, so the later points were skipped");
  }

  @Test
  void shardsAreRefused() {
    Outcome outcome =
        Outcome.ofStudy("sim", "uncoded", out, RUN + "3:1:9 --stop-at-target --shard 1/2");

    assertThat(outcome.exitCode()).isEqualTo(ExitCodes.BAD_INPUT);
    assertThat(outcome.err()).contains("--stop-at-target cannot go with --shard");
    assertThat(out).isEmptyDirectory();
  }
}
