package turbofix.internal.model.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.modulation.Spread;
import turbofix.internal.model.netlist.Demap;
import turbofix.internal.model.netlist.EstimateSymbols;
import turbofix.internal.model.netlist.MapSymbols;
import turbofix.internal.model.netlist.Observed;
import turbofix.internal.model.netlist.Port;

/** The soft mapper and the demapper on vectors, with a symbol in each step. */
record SimdMapping(
    Modulation modulation, MappingArithmetic arithmetic, SoftMemory memory, int vectorBits) {
  Runnable map(MapSymbols run) {
    Steps steps = steps(run.variance());
    IntFunction<List<Value>> believed =
        part -> arithmetic.priorProbabilities(priors(steps, run.prior(), part));
    return moments(steps, believed, believed, run.soft(), run.variance());
  }

  Runnable estimate(EstimateSymbols run) {
    Steps steps = steps(run.variance());
    IntFunction<List<Value>> posterior =
        part -> arithmetic.probabilities(metrics(steps, run.observed(), part));
    IntFunction<List<Value>> forSpread =
        run.spec().spread() == Spread.PRIOR
            ? part -> arithmetic.priorProbabilities(priors(steps, run.observed().prior(), part))
            : posterior;
    return moments(steps, posterior, forSpread, run.soft(), run.variance());
  }

  Runnable demap(Demap run) {
    Steps steps = steps(run.observed().precision());
    for (int part = 0; part < modulation.parts(); part++) {
      List<Value> priors = priors(steps, run.observed().prior(), part);
      List<Value> metrics = metrics(steps, run.observed(), part);
      for (int position = 0; position < priors.size(); position++) {
        Value llr =
            arithmetic.extrinsic(
                with(metrics, position, 0), with(metrics, position, 1), priors.get(position));
        steps.write(run.extrinsic(), part * priors.size() + position, llr);
      }
    }
    return steps.compile();
  }

  private Runnable moments(
      Steps steps,
      IntFunction<List<Value>> forMean,
      IntFunction<List<Value>> forSpread,
      Port soft,
      Port variance) {
    Products spread = Products.NONE;
    for (int part = 0; part < modulation.parts(); part++) {
      List<Value> probabilities = forMean.apply(part);
      List<Value> mean = new ArrayList<>();
      for (int axis = part; axis < (modulation.parts() == 1 ? 2 : part + 1); axis++) {
        mean.add(arithmetic.mean(part, axis, probabilities));
        steps.write(soft, axis, mean.get(axis - part));
      }
      List<Value> weights = forSpread.apply(part);
      List<Value> distances = arithmetic.distances(part, mean);
      for (int label = 0; label < weights.size(); label++) {
        spread = spread.plus(weights.get(label), distances.get(label));
      }
    }
    steps.write(variance, 0, arithmetic.variance(spread));
    return steps.compile();
  }

  private Steps steps(Port oneForEachSymbol) {
    return new Steps(memory, arithmetic.type(), vectorBits, oneForEachSymbol.addresses().length, 1);
  }

  private List<Value> priors(Steps steps, Port prior, int part) {
    int bits = modulation.partBits();
    return IntStream.range(0, bits).mapToObj(it -> steps.read(prior, part * bits + it)).toList();
  }

  private List<Value> metrics(Steps steps, Observed ports, int part) {
    return arithmetic.metrics(
        part,
        priors(steps, ports.prior(), part),
        new MappingArithmetic.Evidence(
            steps.read(ports.statistic(), 0),
            steps.read(ports.statistic(), 1),
            steps.read(ports.precision(), 0)));
  }

  private List<Value> with(List<Value> metrics, int position, int bit) {
    return IntStream.range(0, metrics.size())
        .filter(label -> modulation.bit(label, position) == bit)
        .mapToObj(metrics::get)
        .toList();
  }
}
