package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.scaler.Smoother;
import turbofix.internal.model.simd.Batched;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.Step;
import turbofix.internal.model.step.StepBlock;

/** Step blocks that remember earlier words of their frame. */
class StateTest {
  @TempDir Path out;

  @Test
  void stateStartsAtZeroInEachFrameAndMovesOnceAStep() {
    Step step = new Smoother.Kind().create(Format.signed(12, 0), Map.of()).step();
    // Sum i meets the impulse in step i + 1, and then keeps 5/8 of it in each step.
    double[] expected = {1024, 64, 104, 129, 80.625};
    assertThat(
            Batched.runOn(step.floatGraph(), Map.of("llr", new double[] {1024, 0, 0, 0, 0}), 5)
                .get("smooth"))
        .containsExactly(expected);
    for (int frame = 0; frame < 2; frame++) {
      assertThat(step.runFloat(Map.of("llr", new double[] {1024, 0, 0, 0, 0}), 5).get("smooth"))
          .containsExactly(expected);
      assertThat(step.run(Map.of("llr", new int[] {1024, 0, 0, 0, 0}), 5, Probe.OFF).get("smooth"))
          .containsExactly(1024, 64, 104, 129, 81);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "12, 1, 1, true",
    "12, 9, 1, true",
    "12, 4, 3, false",
    "11, 6, 1, false",
    "11, 4, 2, false"
  })
  void everyFormAgreesAtAnyDepthAndFold(int width, int stages, int fold, boolean fullRate)
      throws Exception {
    Kit kit =
        Designs.kit(
            "lte",
            "system.frame=40",
            "system.iterations=1",
            "smoother.use=true",
            "smoother.sum=s(" + width + ",5)",
            "smoother.stages=" + stages,
            "smoother.fold=" + fold);
    assertThat(kit.view("smoother").interval() == 1).isEqualTo(fullRate);
    BlockChecks.assertAgree(kit, List.of("smoother"), out);

    Step step =
        ((StepBlock)
                Designs.ready("lte", "smoother.use=true", "smoother.sum=s(" + width + ",5)")
                    .design()
                    .blocks()
                    .get("smoother"))
            .step();
    Map<String, int[]> llrs = Map.of("llr", new int[] {90, -127, 3, 44, -8, 127, 127, 0, -61});
    assertThat(Batched.run(step.graph(), llrs, 9).get("smooth"))
        .isEqualTo(step.run(llrs, 9, Probe.OFF).get("smooth"));
  }

  @Test
  void aCoreStartsEachRunAfresh() throws Exception {
    Designs.kit(
            "cdma4",
            "system.frame=10",
            "system.iterations=2",
            "system.users=2",
            "smoother.use=true")
        .generate(out, false);
    Program make =
        Program.run(
            out, "make", "-s", "lint-receiver", "c-receiver", "icarus-receiver", "PLUSARGS=+quick");
    assertThat(make.exitCode()).as(make.output()).isZero();
  }

  @Test
  void aFloatStepChoosesAndTakesRoots() {
    SignalTable table = new SignalTable("root", Map.of());
    SignalSpec x = table.input("x", "", Format.signed(6, 0), List.of("x"));
    SignalSpec y = table.llrOutput("y", "", Format.signed(6, 0), List.of("y"));
    Step step =
        new Step(
            "root",
            table.signals(),
            it -> {},
            it -> {
              Node value = it.read(x, 0);
              it.write(y, value.isNegative().select(value.abs().sqrt(), value.plus(10)));
            });
    Map<String, double[]> inputs = Map.of("x", new double[] {-9, -0.0, 0, 4});
    assertThat(step.runFloat(inputs, 4).get("y")).containsExactly(3, 10, 10, 14);
    assertThat(Batched.runOn(step.floatGraph(), inputs, 4).get("y")).containsExactly(3, 10, 10, 14);
  }

  @Test
  void aStateThatIsNeverCarriedIsRefused() {
    SignalSpec sum =
        new Smoother.Kind().create(Format.signed(6, 2), Map.of()).step().signals().get(1);
    Step step = new Step("slip", List.of(sum), it -> it.write(sum, it.state(sum).get(0)), it -> {});
    assertThatThrownBy(step::graph).hasMessage("the slip must read and carry each state once");
  }
}
