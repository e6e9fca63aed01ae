package turbofix.internal.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import turbofix.internal.fixedpoint.Event;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.channel.ChannelState;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FixedDecoder;
import turbofix.internal.model.decoder.FixedViterbi;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.engine.BlockRun;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.ProbedReceiver;
import turbofix.internal.model.trellis.Trellis;

class ProbeTest {
  /** Keeps one run, and fails on a place filled twice or an event declared impossible. */
  private static final class Recording implements Probe {
    private final int steps;
    private final Map<String, Integer[]> values = new HashMap<>();

    Recording(int steps) {
      this.steps = steps;
    }

    @Override
    public Consumer<Sample> watch(SignalSpec signal) {
      int count = signal.layout().slots().size();
      Integer[] places =
          new Integer[count * (signal.layout().order() == Layout.Order.ONCE ? 1 : steps)];
      values.put(signal.name(), places);
      return sample -> {
        for (Event event : Event.values()) {
          assertTrue(signal.allows(event) || !sample.has(event), () -> signal + " " + event);
        }
        assertEquals(signal.format().fit(sample.stored()), sample.stored(), signal.name());
        if (sample.step() != Sample.NO_STEP) {
          assertTrue(sample.index() < count, signal.name());
          assertNull(places[sample.step() * count + sample.index()], signal.name());
          places[sample.step() * count + sample.index()] = (int) sample.stored();
        }
      };
    }

    int[] get(String name) {
      return Arrays.stream(values.get(name)).mapToInt(it -> it).toArray();
    }

    void requireEveryPlaceFilled() {
      values.forEach((name, places) -> assertEquals(-1, Arrays.asList(places).indexOf(null), name));
    }
  }

  @Property(seed = "61", tries = 200)
  void aDecoderReportsTheMetricsThatMakeItsOutputs(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    DecoderSpec spec = random.decoder(3, 30);
    int steps = spec.steps();
    Map<DecoderOutput, int[]> outputs = new EnumMap<>(DecoderOutput.class);
    for (DecoderOutput output : DecoderOutput.values()) {
      outputs.put(output, new int[steps * output.count(spec.code())]);
    }
    Recording seen = new Recording(steps);
    int[] llr = random.stored(steps * spec.code().outputs(), spec.llr());
    int[] prior = random.stored(steps, spec.settings().extrinsic());
    new FixedDecoder(spec, seen).decode(prior, llr, outputs);
    seen.requireEveryPlaceFilled();
    assertArrayEquals(llr, seen.get("llr"));
    outputs.forEach((output, values) -> assertArrayEquals(values, seen.get(output.signal())));
    if (spec.settings().maxStar() == MaxStar.MAX) {
      assertArrayEquals(maxLogPosteriors(spec, seen), seen.get("data_posterior"));
    }
  }

  /** The textbook formula, on the traced metrics. */
  private static int[] maxLogPosteriors(DecoderSpec spec, Recording seen) {
    Trellis trellis = spec.trellis();
    int[] alpha = seen.get("alpha");
    int[] beta = seen.get("beta");
    int[] gamma = seen.get("branch");
    int[] posteriors = new int[spec.steps()];
    for (int step = 0; step < posteriors.length; step++) {
      int at = step * trellis.states();
      long[] best = {Long.MIN_VALUE, Long.MIN_VALUE};
      for (int branch = 0; branch < 2 * trellis.states(); branch++) {
        long path =
            relative(spec, alpha, at, trellis.from(branch))
                + gamma[step * trellis.labelCount() + trellis.labelOf(branch)]
                + relative(spec, beta, at, trellis.to(branch));
        int bit = spec.code().dataBit(branch);
        best[bit] = Math.max(best[bit], path);
      }
      posteriors[step] =
          (int) spec.settings().posterior().cast(best[0] - best[1], spec.metric().fraction());
    }
    return posteriors;
  }

  private static long relative(DecoderSpec spec, int[] metrics, int at, int state) {
    long difference = metrics[at + state] - metrics[at];
    return spec.isModulo() ? spec.metric().fit(difference) : difference;
  }

  @Property(seed = "62", tries = 200)
  void aDetectorFillsEverySlotOnce(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    int users = random.between(1, 6);
    DetectorSpec spec = random.detector(ChannelState.at(random.channel(users, 8), 6, 0.5));
    Recording seen = new Recording(6);
    Map<String, int[]> inputs = new HashMap<>();
    inputs.put("matrix", random.stored(spec.matrixEntries(), spec.matrix()));
    inputs.put("input", random.stored(6 * users, spec.input()));
    inputs.put("prior", random.integers(6 * users, -3, 3));
    int[] extrinsic =
        Detector.ofLlrs(spec, () -> null).step().run(inputs, 6, seen).get("extrinsic");
    seen.requireEveryPlaceFilled();
    assertArrayEquals(extrinsic, seen.get("extrinsic"));
  }

  @Property(seed = "63", tries = 40)
  void aViterbiDecoderFillsEverySlotOnce(@ForAll long seed) {
    RandomSpecs random = new RandomSpecs(seed);
    ViterbiSpec spec =
        new ViterbiSpec(random.code(4), 30, random.llrFormat(), random.between(0, 9));
    Recording seen = new Recording(spec.steps());
    int[] decisions = new int[spec.steps()];
    new FixedViterbi(spec, seen)
        .decode(random.stored(spec.steps() * spec.code().outputs(), spec.llr()), decisions);
    seen.requireEveryPlaceFilled();
    assertArrayEquals(decisions, seen.get("decision"));
  }

  @Test
  void aReceiverNamesEachRun() {
    Design design = TestDesigns.turboMud(16, TestDesigns.equalUsers(2, 0.5), 2);
    List<String> reporting = new ArrayList<>();
    ReceiverProbe probe =
        new ReceiverProbe() {
          private BlockRun run;

          @Override
          public void begin(BlockRun newRun) {
            run = newRun;
          }

          @Override
          public Probe block(String name) {
            return signal ->
                sample -> {
                  assertEquals(name, run.block());
                  reporting.add(run.frame() + " " + run.iteration() + " " + name + run.user());
                };
          }
        };
    new ProbedReceiver(design, probe).run(new OperatingPoint(1, 3), 9);
    assertEquals(
        "9 0.0 quantizer0, 9 1.0 detector0, 9 1.0 decoder0, 9 1.0 decoder1,"
            + " 9 2.0 detector0, 9 2.0 decoder0, 9 2.0 decoder1",
        String.join(", ", reporting.stream().distinct().toList()));
    assertEquals(
        List.of("quantizer", "detector", "decoder"),
        List.copyOf(ProbedReceiver.signals(design).keySet()));
  }
}
