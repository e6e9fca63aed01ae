package turbofix.internal.codegen.decoder;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.view.CoreBlock.Surroundings;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.decoder.DecoderSpec;

/** Counts a SISO decoder's core, as it stands in a receiver. */
public final class DecoderCircuit {
  private static final int HANDSHAKE_FLAGS = 8;

  private final DecoderView view;
  private final DecoderSpec spec;
  private final int metrics;
  private final int inputs;

  /** The bits of a step's branch metrics, less those that are zero or repeat another. */
  private final int gammas;

  public DecoderCircuit(DecoderView view) {
    this.view = view;
    spec = view.spec();
    metrics = view.metricSetBits();
    inputs = view.ports().inputBits();
    gammas = sums().size() * view.gamma().width();
  }

  /** Synthesis keeps only the outputs that are stored, and the sign that decides. */
  public Circuit core(Surroundings around) {
    int tagBits = around.taggedBits();
    int step = tagBits + inputs + gammas;
    Circuit core =
        new Circuit()
            .add(2, recursion())
            .control(view.windowBits() + HANDSHAKE_FLAGS)
            .registers(2.0 * step + 2.0 * metrics + view.plainSetBits())
            .buffer(spec.window(), 1 + tagBits + inputs + view.plainSetBits())
            .add(Term.MULTIPLEXER, metrics);
    view.ports().inputs().forEach(it -> core.fit(it.format(), it.bits()));
    if (view.isWide()) {
      core.registers(metrics).add(Term.MULTIPLEXER, metrics);
    }
    if (view.trains()) {
      core.add(1, recursion())
          .registers(gammas + 2.0 * metrics)
          .add(Term.MULTIPLEXER, 2.0 * metrics)
          .buffer(spec.training(), 1 + inputs)
          .buffer(view.queueDepth(), 2 + tagBits + inputs);
    }
    if (spec.keepsBoundaries()) {
      core.memory(view.boundarySlots(), metrics)
          .control(2.0 * view.slotBits())
          .add(Term.MULTIPLEXER, 2.0 * metrics);
    }
    return core.add(1, outputStage(around));
  }

  private List<List<String>> sums() {
    return IntStream.range(0, view.labels())
        .mapToObj(view::inputsOf)
        .filter(terms -> !terms.isEmpty())
        .distinct()
        .toList();
  }

  /** One step's branch metrics and add-compare-selects. */
  public Circuit recursion() {
    Circuit step = new Circuit();

    Set<List<String>> partialSums = new HashSet<>();
    for (List<String> terms : sums()) {
      IntStream.rangeClosed(1, terms.size()).forEach(n -> partialSums.add(terms.subList(0, n)));
    }
    partialSums.forEach(
        terms -> step.add(terms.size() == 1 ? Term.INCREMENT : Term.ADDER, view.totalBits()));
    if (view.gammaSaturates()) {
      step.casts(sums().size(), view.toBranch());
    }
    int path = view.path().width();
    int states = view.states();
    long adders = view.labelOfBranch().stream().filter(it -> !view.inputsOf(it).isEmpty()).count();
    int added = spec.isModulo() ? path : Math.max(spec.metric().width(), view.gamma().width());
    step.add(Term.ADDER, (double) adders * added).maxStar(states, view.select(), path);
    if (!spec.isModulo()) {
      step.add(Term.COMPARATOR, (states - 1.0) * path)
          .add(Term.MULTIPLEXER, (states - 1.0) * path)
          .add(Term.ADDER, (double) states * path)
          .casts(states, view.toMetric());
    }
    return step;
  }

  private Circuit outputStage(Surroundings around) {
    OutputStageView stage = view.outputStage();
    int metric = spec.metric().width();
    int sum = spec.sum().width();
    int branches = 2 * view.states();
    int nodes = branches - view.labels();
    // A plain max only chooses, so its top bits stay copies of the sign.
    int term = stage.maxStar().reach() == 0 ? metric + 1 : sum;
    Circuit out =
        new Circuit()
            .add(Term.ADDER, spec.isModulo() ? (2.0 * branches - 5) * metric : branches * metric)
            .registers(branches * (metric + 1.0) + nodes * term + view.labels() * sum)
            .maxStar(nodes, stage.maxStar(), term)
            .add(Term.ADDER, (view.labels() - 1.0) * sum)
            .registers(gammas * stage.gammaDelay() + (3.0 + around.taggedBits()) * stage.stages());
    Set<String> sources = new HashSet<>();
    Set<String> known = new HashSet<>();
    for (OutputStageView.Bit bit : stage.bits()) {
      boolean posterior = around.keeps().test(bit.kind() + "_posterior");
      if (posterior || (around.decides() && bit.kind().equals("data"))) {
        sources.add(bit.source());
        out.registers(sum + (posterior ? spec.settings().posterior().width() : 1.0));
        out.casts(1, stage.toPosterior());
      }
      if (around.keeps().test(bit.kind() + "_extrinsic")) {
        sources.add(bit.source());
        known.addAll(bit.known());
        out.add(Term.ADDER, (double) bit.known().size() * sum).add(1, toExtrinsic(stage));
        out.registers((double) sum + spec.settings().extrinsic().width());
      }
    }
    int labelNodes = sources.size() * (view.labels() - 2);
    out.maxStar(labelNodes, stage.maxStar(), sum).registers((double) labelNodes * sum);
    for (String input : known) {
      Field field = view.ports().field(input.substring(0, input.indexOf('_')));
      out.registers((double) field.width() * stage.inputDelay());
    }
    return out.add(Term.ADDER, (double) sources.size() * sum);
  }

  /** A constant factor takes an adder for each of its ones but the first. */
  private Circuit toExtrinsic(OutputStageView stage) {
    Operation operation = stage.toExtrinsic();
    int exact = stage.scaledBits();
    return new Circuit()
        .add(Term.ADDER, (Integer.bitCount(spec.scaleFactor()) - 1.0) * exact)
        .registers(stage.multiplies() ? exact : 0)
        .cast(exact, operation);
  }
}
