package turbofix.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bound module through the commands. The release module's tests run docs/own-rtl.md. */
class OwnRtlTest {
  private static final Path EXAMPLE = Path.of("..", "examples", "own-rtl");

  @TempDir Path folder;

  @Test
  void noEarlierPassOutlivesARefusedRun() {
    Object[] command = {
      "regress",
      EXAMPLE.resolve("siso.tfx"),
      "--out",
      folder,
      "--sim",
      "icarus",
      "--stimuli",
      "noise",
      "--set",
      "system.frame=40"
    };
    Path junit = folder.resolve("regress/junit.xml");
    assertThat(Outcome.of(command).exitCode()).isZero();
    assertThat(junit).content().contains("errors=\"0\" failures=\"0\"", "turbofix.decoder1");

    command[command.length - 1] = "binding.in_valid=wrote";
    Outcome mistyped = Outcome.of(command);

    assertThat(mistyped.exitCode()).isEqualTo(2);
    assertThat(mistyped.err()).contains("did you mean 'write'?");
    assertThat(junit).content().contains("errors=\"1\"", "unknown port").doesNotContain("PASS");

    command[1] = "absent.tfx";
    assertThat(Outcome.of(command).exitCode()).isEqualTo(2);
    assertThat(junit).content().contains("absent.tfx");
  }

  @Test
  void generateWritesTheBindingsFolderAndTheSameVectors() throws IOException {
    Path design = EXAMPLE.resolve("siso.tfx");
    Path bound = folder.resolve("bound");
    Path plain = folder.resolve("plain");

    Outcome generated = Outcome.of("generate", design, "--out", bound);
    Outcome.of("vectors", design, "--out", plain, "--set", "binding.module=none");

    assertThat(generated.out())
        .contains("To check serial_siso: make -C " + bound.resolve("binding"));
    for (String file : List.of("design.tfx", "manifest.json", "decoder1/data_extrinsic.hex")) {
      assertThat(bound.resolve("vectors").resolve(file))
          .hasSameBinaryContentAs(plain.resolve("vectors").resolve(file));
    }
    assertThat(Outcome.of("regress", design, "--out", plain, "--block", "encoder1").err())
        .contains("checks only serial_siso", "--set binding.module=none");
  }
}
