package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.LinearDesigns;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.PlainRun;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.LinearMedium;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.SymbolReceiver;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Step;

/** Inputs that repeat or are zero let kernels skip work, until a single value says otherwise. */
class StepShortcutsTest {
  private static final Format WORD = Format.signed(9, 0);

  @Property(seed = "62", tries = 20)
  void aDetectorHeedsTheOneValueThatBreaksAPattern(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    DetectorShape shape = DetectorShape.singles(random.between(3, 4), random.flip());
    Filter filter = random.oneOf(Filter.values());
    DetectorSpec spec =
        DetectorSpec.forFading(DetectorSettings.DEFAULT, shape, Set.of(filter), 50, 1);
    int steps = random.between(1, 50);
    StepRun any = new FallingPorts().run(new Detector(spec, Detector.Use.of(filter)).step(), steps);

    Port matrix = any.port("matrix");
    int entries = matrix.addresses().length / steps;
    int length = entries * random.oneOf(new Integer[] {1, 3, 20});
    int[] repeating =
        IntStream.range(0, matrix.addresses().length)
            .map(it -> matrix.addresses()[it % length])
            .toArray();
    Map<String, Port> inputs = new HashMap<>(any.inputs());
    inputs.put("matrix", new Port("matrix", matrix.format(), repeating));
    StepRun run = new StepRun(any.block(), any.step(), inputs, any.outputs());
    int[] kept = random.integers(entries, 0, 2);

    compare(
        random,
        run,
        (port, values) -> {
          int count = values.length / steps;
          if (port == run.port("matrix")) {
            Arrays.setAll(values, it -> kept[it % count] == 0 ? values[it] : 0);
          } else if (port != run.port("input")) {
            Arrays.setAll(values, it -> values[it % count]);
          }
        });
  }

  @Property(seed = "63", tries = 6)
  void aMapperRepeatsItsFirstStepOnlyWhileAllAreAlike(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    SymbolReceiver receiver =
        LinearDesigns.receiver(
            DetectorType.SOFT_MMSE, SymbolReceiver.Start.LINEAR_MMSE, Estimate.CONVENTIONAL);
    Medium medium =
        new LinearMedium(
            1,
            random.oneOf(Modulation.values()),
            LinearDesigns.fastFading(2, 2, Antennas.Layout.VBLAST),
            receiver);
    Activation mapper = LinearDesigns.coded(10, medium, 2).netlist().activations().get(0);
    assertThat(mapper.block()).isEqualTo("mapper");

    compare(random, (PlainRun) mapper, (port, values) -> Arrays.fill(values, 0));
  }

  /** The outputs take the inputs' places, in the opposite order. */
  @Test
  void aRunThatOverwritesItsInputsReadsThemFirst() {
    Step step = sums();
    Port input = new FallingPorts().next("input", WORD, 2 * 70);
    int[] rising = Arrays.stream(input.addresses()).sorted().toArray();
    StepRun run =
        new StepRun(
            "sums",
            step,
            Map.of("input", input),
            Map.of("output", new Port("input", WORD, rising)));

    new KernelChecks(new RandomSpecs(1), run, 256).compareFixed(2);
  }

  @Test
  void equalStepsWhoseFirstOutputsAreDroppedStillGiveTheLast() {
    FallingPorts free = new FallingPorts();
    Port input = free.next("input", WORD, 2 * 3);
    int[] last = free.next("output", WORD, 2).addresses();
    int none = Port.DISCARD;
    Port output = new Port("output", WORD, new int[] {none, none, none, none, last[0], last[1]});
    StepRun run = new StepRun("sums", sums(), Map.of("input", input), Map.of("output", output));

    new KernelChecks(new RandomSpecs(2), run, 256)
        .compareFixed(
            1, (round, port, isLastFrame, values) -> Arrays.setAll(values, it -> 3 + 4 * (it % 2)));
  }

  /** Gives the sum and the difference of two values. */
  private static Step sums() {
    Layout two = Layout.of(List.of("a", "b"));
    SignalSpec input = SignalSpec.input("input", "two values", WORD, two);
    SignalSpec output = SignalSpec.output("output", "their sum and difference", WORD, two);
    Consumer<Graph> body =
        graph -> {
          List<Node> values = graph.read(input);
          graph.write(output, values.get(0).plus(values.get(1)));
          graph.write(output, values.get(0).minus(values.get(1)));
        };
    return new Step("sums", List.of(input, output), body, body);
  }

  /** Round 0 has the pattern, and each later one breaks it in one port of the last frame. */
  private static void compare(RandomSpecs random, PlainRun run, BiConsumer<Port, int[]> pattern) {
    List<Port> ports = List.copyOf(run.inputs().values());
    KernelChecks checks = new KernelChecks(random, run, random.oneOf(new Integer[] {128, 512}));
    checks.compareFixed(
        2 * (1 + 3 * ports.size()),
        (round, port, isLastFrame, values) -> {
          pattern.accept(port, values);
          if (round > 0 && isLastFrame && port == ports.get(round / 2 % ports.size())) {
            values[values.length - 1 - random.between(0, Math.min(8, values.length - 1))] =
                (int) port.format().max() / 3;
          }
        });
  }
}
