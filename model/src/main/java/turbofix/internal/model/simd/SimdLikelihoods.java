package turbofix.internal.model.simd;

import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.lanes.Index;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.WeighSymbols;
import turbofix.internal.model.wnra.LikelihoodSpec;

/** Code symbols' log-likelihoods, for every frame of a batch. */
final class SimdLikelihoods {
  private static final Index LANE = Index.argument(0);

  private final WeighSymbols run;
  private final SoftMemory memory;
  private final LaneType type;
  private final Loop loop;
  private final int bits;

  private SimdLikelihoods(WeighSymbols run, SoftMemory memory, LaneType type, int vectorBits) {
    this.run = run;
    this.memory = memory;
    this.type = type;
    loop = new Loop(vectorBits / type.bits());
    bits = run.spec().field().bits();
  }

  static Runnable fixed(WeighSymbols run, SoftMemory memory, int vectorBits) {
    SimdLikelihoods block = new SimdLikelihoods(run, memory, LaneType.INT, vectorBits);
    LikelihoodSpec spec = run.spec();
    int fraction = spec.sumFraction();
    List<Value> halves =
        block
            .elements()
            .mapToObj(
                n ->
                    block
                        .heard(n)
                        .shiftLeft(fraction - spec.statistic().fraction())
                        .minus(block.coupled(n).shiftLeft(fraction - spec.precision().fraction())))
            .toList();
    return block.compile(
        FixedWnraArithmetic.lessLargest(halves).stream()
            .map(it -> Casts.cast(it, fraction - 1, spec.llr()))
            .toList());
  }

  static Runnable floating(WeighSymbols run, SoftMemory memory, int vectorBits) {
    SimdLikelihoods block = new SimdLikelihoods(run, memory, LaneType.DOUBLE, vectorBits);
    Value trace = Trees.reduce(0, block.bits, a -> block.precision(a, a), Value::plus);
    return block.compile(
        block
            .elements()
            .mapToObj(n -> block.heard(n).minus(block.coupled(n)).times(2).minus(trace))
            .toList());
  }

  private IntStream elements() {
    return IntStream.range(0, 1 << bits);
  }

  private Value heard(int element) {
    Value sum = loop.constant(type, 0);
    for (int a = 0; a < bits; a++) {
      Value real = load(run.statistic(), 2 * bits, 2 * a);
      sum = (element >> a & 1) == 0 ? sum.plus(real) : sum.minus(real);
    }
    return sum;
  }

  private Value coupled(int element) {
    Value sum = loop.constant(type, 0);
    for (int a = 0; a < bits; a++) {
      for (int b = a + 1; b < bits; b++) {
        boolean alike = ((element >> a ^ element >> b) & 1) == 0;
        sum = alike ? sum.plus(precision(a, b)) : sum.minus(precision(a, b));
      }
    }
    return sum;
  }

  /** The real part. A row is its diagonal entry, and then two values for each entry after it. */
  private Value precision(int a, int b) {
    int row = a * (2 * bits - a);
    return load(run.precision(), bits * bits, a == b ? row : row + 2 * (b - a) - 1);
  }

  private Value load(Port port, int perGroup, int offset) {
    return memory.load(loop, port, Index.counter().times(perGroup).plus(offset), LANE).as(type);
  }

  private Runnable compile(List<Value> llrs) {
    for (int n = 0; n < llrs.size(); n++) {
      memory.store(run.llr(), Index.counter().times(llrs.size()).plus(n), LANE, llrs.get(n));
    }
    Kernel kernel = loop.compile();
    int groups = run.llr().addresses().length >> bits;
    int frames = memory.frames();
    int lanes = loop.lanes();
    return () -> {
      for (int lane = 0; lane < frames; lane += lanes) {
        kernel.run(groups, lane, 0, 0);
      }
    };
  }
}
