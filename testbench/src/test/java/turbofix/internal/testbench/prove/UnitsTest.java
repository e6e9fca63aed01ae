package turbofix.internal.testbench.prove;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.Examples;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.regress.Verdict;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.units.Unit;

/**
 * A unit's vectors come from the Java model, and its proofs from the Verilog. The two must agree.
 */
class UnitsTest {
  private static final String NARROW =
      "system.frame=12;code.forward=[5,7];code.feedback=1;decoder.llr=s(3,1);decoder.max_star=table";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "convolutional, '', decoder_gamma",
    "convolutional, '', decoder_alpha",
    "convolutional, '', decoder_max_star",
    "convolutional, decoder.normalization=subtract, decoder_beta",
    "convolutional, '', decoder_to_extrinsic",
    "cdma4, system.users=2, detector_soft_table",
  })
  void theGeneratedVerilogGivesAUnitsVectors(String design, String setting, String unit)
      throws IOException {
    Verdict verdict = check(design, (NARROW + ";" + setting).split(";"), unit, folder);

    assertThat(verdict.status())
        .as(verdict.detail() + verdict.log())
        .isEqualTo(Verdict.Status.PASS);
  }

  static Verdict check(String design, String[] settings, String name, Path folder)
      throws IOException {
    Kit plain = Designs.kit(design, settings);
    Unit unit = Objects.requireNonNull(plain.parts().units().get(name), name);
    plain.stageVerilog(folder);
    Path source = Files.writeString(folder.resolve("rtl/reference.v"), "");
    List<String> overrides = new ArrayList<>(List.of(settings));
    overrides.addAll(
        List.of(
            "binding.block=" + name,
            "binding.module=turbofix_reference",
            "binding.sources=\"" + folder.resolve("rtl") + "\"",
            "binding.reset=none",
            "binding.ties=[rst=0, flag=0]",
            "binding.latency=" + unit.latency(),
            "binding.outputs=[" + unit.ports().outputs().get(0).name() + "=outputs]",
            unit.ports().inputs().stream()
                .map(it -> it.name() + "=inputs")
                .collect(Collectors.joining(",", "binding.inputs=[", "]"))));
    Kit kit = Designs.kit(design, overrides.toArray(String[]::new));
    Files.writeString(source, Proof.reference(kit, kit.binding(null).orElseThrow()));
    return Examples.regress(kit, folder);
  }

  @Test
  void fewInputsAreAllTried() {
    Kit kit = Designs.kit("cdma4", "system.users=2");
    Set<List<Integer>> words = new HashSet<>();
    for (Stimulus frame : kit.parts().subject("decoder_gamma").corners(new Patterns(1, ""))) {
      int[] llr = frame.input("llr");
      for (int step = 0; step < frame.frame().steps(); step++) {
        words.add(List.of(llr[2 * step], llr[2 * step + 1]));
      }
    }

    assertThat(words).hasSize(63 * 63).allMatch(it -> it.stream().allMatch(x -> Math.abs(x) <= 31));
  }

  @Test
  void manyInputsStillReachEachEntryOfATable() {
    Kit kit = Designs.kit("cdma4", "system.users=2");
    Set<Integer> differences = new HashSet<>();
    for (Stimulus frame : kit.parts().subject("decoder_max_star").corners(new Patterns(1, ""))) {
      for (int step = 0; step < frame.frame().steps(); step++) {
        differences.add(frame.input("a")[step] - frame.input("b")[step]);
      }
    }

    assertThat(differences).contains(-10, -9, -8, -4, -3, -1, 0, 1, 3, 4, 8, 9, 10, -512, 512);
  }
}
