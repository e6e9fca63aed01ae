package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The synchronising core equals the model, in the estimates that it gives back too. */
class SyncHardwareTest {
  private static final String SMALL =
      "system.frame=6 system.iterations=1 code.feedback=7 code.forward=5 sync.burst=2 ";

  @TempDir Path out;

  private void generate(String settings) {
    Designs.kit("turbo-sync", (SMALL + settings).split(" ", -1)).generate(out, false);
  }

  private Program make(String... targets) throws IOException, InterruptedException {
    Stream<String> make = Stream.of("make", "-s", "PLUSARGS=+quick +resets=4");
    return Program.run(out, Stream.concat(make, Stream.of(targets)).toArray(String[]::new));
  }

  @Test
  void aCoreWithEveryBlockEqualsTheModel() throws IOException, InterruptedException {
    generate(
        "sync.estimate=[phase,frequency,gain,timing] sync.grid_points=3 sync.symbols=hard"
            + " sync.frequency=0.01 sync.timing=0.2 sync.phase_bits=8 channel.modulation=qpsk");

    Program make = make("lint-receiver", "c-receiver", "icarus-receiver");

    assertThat(make.exitCode()).as(make.output()).isZero();
    assertThat(make.output()).doesNotContainIgnoringCase("warning");
  }

  @Test
  void aWrongEstimateFailsInVerilogAndInC() throws IOException, InterruptedException {
    generate("sync.phase_bits=12");
    assertThat(make("c-receiver", "icarus-receiver").exitCode()).isZero();

    Designs.edit(
        out.resolve("rtl/tfx_receiver_output.v"), "<= next_phase", "<= next_phase ^ 12'd1");
    Designs.edit(out.resolve("c/tfx_receiver.c"), "&kept, 0)", "&kept, 0) ^ 1");

    for (String target : List.of("icarus-receiver", "c-receiver")) {
      assertThat(make(target).output()).contains("FAIL: frame 0, signal next_phase");
    }
  }
}
