package turbofix.internal.testbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Stage;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.scaler.Scaler;
import turbofix.internal.model.simd.Batched;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.Step;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.model.step.Words;

/**
 * What every registered kind of block must keep to. {@code -Dturbofix.spread=N} takes N seeded sets
 * of formats for each, and adds Verilator's simulator.
 */
class BlockContractTest {
  private static final String SMALL = "system { frame = 10; iterations = 2 }";
  private static final int STEPS = 20;

  @TempDir Path out;

  static Stream<Named<BlockKind>> kinds() {
    return BlockKind.all().stream().map(kind -> Named.of(kind.name(), kind));
  }

  static Stream<Arguments> draws() {
    int count = Integer.getInteger("turbofix.spread", 1);
    return kinds()
        .flatMap(kind -> IntStream.range(0, count).mapToObj(it -> Arguments.of(kind, it)));
  }

  @ParameterizedTest
  @MethodSource("draws")
  void cAndVerilogEqualTheScalarModel(BlockKind kind, int draw) throws Exception {
    Kit kit = Kit.of(drawn(kind, draw), List.of());

    BlockChecks.assertAgree(kit, List.of(kind.name()), out);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void kernelsEqualTheScalarModel(BlockKind kind) {
    int compared = 0;
    for (int draw = -1; draw < 3 * Integer.getInteger("turbofix.spread", 1); draw++) {
      Step step =
          block(draw < 0 ? load(kind, List.of()) : drawn(kind, draw), kind).step(draw % 2 == 0);
      Frames frames = new Frames(new Patterns(draw, kind.name()), step.graph().inputs(), STEPS);
      Words words = frames.fill(Pattern.ANY_SIZE, "", STEPS, false);
      Map<String, int[]> batched = Batched.run(step.graph(), words.inputs(), STEPS);
      if (batched != null) {
        step.run(words.inputs(), STEPS, Probe.OFF)
            .forEach((port, values) -> assertThat(batched.get(port)).as(port).isEqualTo(values));
        compared++;
      }
    }
    assertThat(compared).as("designs narrow enough for kernels").isPositive();
  }

  /** On a receiver's own values, with four more fraction bits in each of the block's signals. */
  @ParameterizedTest
  @MethodSource("kinds")
  void wideWordsAgreeWithFloat(BlockKind kind) {
    Map<String, Format> usual = block(load(kind, List.of()), kind).signals();
    List<String> wide = new ArrayList<>();
    for (String key : keys(kind, usual)) {
      Format format = usual.get(key);
      int more = Math.min(4, FormatChoice.MAX_WIDTH - format.width());
      wide.add(
          "%s.%s=%s"
              .formatted(
                  kind.name(),
                  key,
                  FormatChoice.like(format, format.width() + more, format.fraction() + more)
                      .spelled()));
    }
    Design design = load(kind, wide).design();
    FixedDatapath receiver = new FixedDatapath(design);
    FrameBatch frame = new FrameBatch(design);
    frame.generate(new OperatingPoint(1, 4), 0, 1);
    receiver.load(frame);
    int compared = 0;
    for (Stage stage : design.netlist().stages()) {
      for (Activation activation : stage.activations()) {
        Map<String, double[]> inputs = new HashMap<>();
        activation.inputs().forEach((name, port) -> inputs.put(name, receiver.values(port)));
        activation.runOn(receiver);
        if (activation instanceof StepRun run && run.block().equals(kind.name())) {
          compared += compareWithFloat(run, inputs, receiver);
        }
      }
    }
    assertThat(compared).isPositive();
  }

  /** An output may be off by its own step, and by 2% of the largest for the tables on its way. */
  private static int compareWithFloat(
      StepRun run, Map<String, double[]> inputs, FixedDatapath receiver) {
    Graph.Pin first = run.step().graph().outputs().get(0);
    int steps = run.port(first.name()).addresses().length / first.count();
    int compared = 0;
    for (Map.Entry<String, double[]> output : run.step().runFloat(inputs, steps).entrySet()) {
      Port port = run.port(output.getKey());
      Format format = port.format();
      double[] exact =
          Arrays.stream(output.getValue())
              .map(
                  it ->
                      Math.max(
                          format.toReal(format.min()), Math.min(format.toReal(format.max()), it)))
              .toArray();
      double tolerance =
          format.toReal(1) + 0.02 * Arrays.stream(exact).map(Math::abs).max().orElseThrow();
      double[] actual = receiver.values(port);
      for (int i = 0; i < exact.length; i++) {
        if (port.addresses()[i] != Port.DISCARD) {
          assertThat(Math.abs(actual[i] - exact[i]))
              .as(port.signal() + " " + i)
              .isLessThanOrEqualTo(tolerance);
          compared++;
        }
      }
    }
    return compared;
  }

  @ParameterizedTest
  @CsvSource({"cdma4, system.users=2", "lte, system.frame=40", "mimo-flat, mimo.transmit=1"})
  void theManualsNewBlockGetsAWholeCore(String design, String setting) throws Exception {
    Kit kit =
        Designs.kit(design, "system.frame=10", "system.iterations=1", setting, "scaler.use=true");
    kit.generate(out, false);

    Program make =
        Program.run(
            out, "make", "-s", "lint-receiver", "c-receiver", "icarus-receiver", "PLUSARGS=+quick");

    assertThat(make.exitCode()).as(make.output()).isZero();
    assertThat(out.resolve("rtl/tfx_receiver_scaler.v")).content().contains("tfx_scaler ");
  }

  @Test
  void theManualShowsThatBlockAsItIs() throws Exception {
    String source =
        Files.readString(Path.of("src/test/java/turbofix/internal/model/scaler/Scaler.java"));

    assertThat(Path.of("../docs/architecture.md"))
        .content()
        .contains(source.substring(source.indexOf("/**")));
  }

  @Test
  void aDepthIsMetExactlyOrRefused() {
    assertThat(Designs.kit("cdma4", "detector.stages=31").view("detector").latency()).isEqualTo(32);
    assertThat(Designs.kit("cdma4", "detector.stages=200").view("detector").latency())
        .isEqualTo(201);
    assertThatThrownBy(() -> Designs.kit("cdma4", "detector.stages=3").view("detector").latency())
        .hasMessageContaining("detector.stages must be at least");
    assertThatThrownBy(() -> Designs.ready("lte", "detector.fold=2"))
        .hasMessageContaining("detector.fold has no effect");
  }

  private static LoadedDesign load(BlockKind kind, List<String> more) {
    // As a file's, these are set aside by a design that sends no bits.
    return DesignFile.parse(
        kind.name(), SMALL, Stream.of(kind.example(), more).flatMap(List::stream).toList());
  }

  private static StepBlock block(LoadedDesign design, BlockKind kind) {
    return (StepBlock) design.design().blocks().get(kind.name());
  }

  private static List<String> keys(BlockKind kind, Map<String, Format> signals) {
    return kind.formats().stream()
        .map(BlockKind.FormatSetting::key)
        .filter(signals::containsKey)
        .toList();
  }

  /** Half of the signals get any size and any modes. It draws again where a design is refused. */
  private static LoadedDesign drawn(BlockKind kind, int draw) {
    StepBlock usual = block(load(kind, List.of()), kind);
    SplittableRandom random = new SplittableRandom(31L * draw + kind.name().hashCode());
    for (int attempt = 1; ; attempt++) {
      List<String> settings = new ArrayList<>();
      settings.add(
          kind.name() + ".stages=" + random.nextInt(usual.usualStages(), 3 * usual.usualStages()));
      settings.add(kind.name() + ".fold=" + (random.nextBoolean() ? 1 : random.nextInt(2, 9)));
      for (String key : keys(kind, usual.signals())) {
        Format format = usual.signals().get(key);
        int fraction = format.fraction() + random.nextInt(-6, 4);
        int width = format.width() - format.fraction() + fraction + random.nextInt(-3, 3);
        Rounding rounding = Rounding.values()[random.nextInt(Rounding.values().length)];
        Overflow overflow = Overflow.values()[random.nextInt(Overflow.values().length)];
        if (random.nextBoolean()) {
          FormatChoice choice =
              new FormatChoice(
                  format.signed(),
                  width,
                  fraction,
                  rounding,
                  format.signed() ? overflow : Overflow.SATURATE);
          settings.add("%s.%s=%s".formatted(kind.name(), key, choice.spelled()));
        }
      }
      try {
        return load(kind, settings);
      } catch (InputException refused) {
        assertThat(attempt).as(refused.getMessage()).isLessThan(100);
      }
    }
  }

  @Test
  void aNewBlocksSlipsAreNamed() {
    Format llr = Format.signed(6, 2);
    List<String> one = List.of("the bit");
    SignalTable twice = new SignalTable("slip", Map.of());
    twice.llrInput("llr", "L", llr, one);
    List<SignalSpec> inputAlone = twice.signals();
    twice.llrOutput("llr", "L", llr, one);

    assertThatThrownBy(() -> new Step("slip", twice.signals(), it -> {}, it -> {}))
        .hasMessage("the slip declares llr twice");
    assertThatThrownBy(() -> new Step("slip", inputAlone, it -> {}, it -> {}).graph())
        .hasMessageContaining("writes no output");
    assertThatThrownBy(() -> twice.inner("product", "", "product", one))
        .hasMessageContaining("must choose the format product");
    assertThatThrownBy(
            () -> new Scaler.Kind().create(llr, Map.of("prod", FormatChoice.AUTO)).step())
        .hasMessageContaining("must choose each of [prod]");
  }
}
