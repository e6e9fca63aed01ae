package turbofix.internal.model.simd;

import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.CombinePaths;
import turbofix.internal.model.rake.FixedRake;
import turbofix.internal.model.rake.FloatRake;
import turbofix.internal.model.rake.RakeShape;
import turbofix.internal.model.rake.RakeSpec;

/** {@link FixedRake} and {@link FloatRake} on vectors, with one user's symbols in each step. */
final class SimdRake {
  private final CombinePaths run;
  private final RakeSpec spec;
  private final RakeShape shape;
  private final Steps steps;

  SimdRake(CombinePaths run, SoftMemory memory, LaneType type, int vectorBits) {
    this.run = run;
    spec = run.spec();
    shape = spec.shape();
    int count = run.extrinsic().addresses().length / shape.antennas();
    steps = new Steps(memory, type, vectorBits, count, shape.users());
  }

  Runnable fixed() {
    Format variance = spec.format("variance");
    Format branch = spec.format("branch");
    Format combined = spec.format("combined");
    Format confidence = spec.format("confidence");
    return combine(
        p ->
            Reciprocals.of(
                p.max(p.constant((double) spec.smallestPrecision())),
                run.precision().format(),
                spec.varianceTable(),
                variance),
        (u, v) -> Casts.multiply(u, run.statistic().format(), v, variance, branch),
        (sum, power) -> {
          Value x = sum.cast(run.tap().format().fraction() + branch.fraction(), combined);
          Value noise = power.cast(run.share().format().fraction() + variance.fraction(), variance);
          Value c =
              Reciprocals.of(
                  noise.max(noise.constant(1)), variance, spec.confidenceTable(), confidence);
          // Two fraction bits fewer are the factor 4.
          return Products.of(x, c)
              .cast(combined.fraction() + confidence.fraction() - 2, run.extrinsic().format());
        });
  }

  Runnable floating() {
    return combine(
        p -> p.constant(1).over(p.max(p.constant(FloatRake.SMALLEST_PRECISION))),
        Value::times,
        (sum, power) -> Doubles.overPositive(sum.sum().times(4), power.sum()));
  }

  private Runnable combine(
      UnaryOperator<Value> varianceOf,
      BinaryOperator<Value> branchOf,
      BiFunction<Products, Products, Value> llrOf) {
    IntFunction<Value> variance = branch -> varianceOf.apply(steps.read(run.precision(), branch));
    for (int symbol = 0; symbol < shape.antennas(); symbol++) {
      Products sum = Products.NONE;
      Products power = Products.NONE;
      for (int path = 0; path < shape.paths(); path++) {
        for (int slot = 0; slot < shape.antennas(); slot++) {
          int branch = slot * shape.paths() + path;
          for (int part = 0; part < 2; part++) {
            Value tap = steps.readOfTurn(run.tap(), shape.tapAt(0, symbol ^ slot, path) + part);
            Value u = steps.read(run.statistic(), 2 * branch + part);
            // In the second slot, a symbol's gain is conj(h2) or -conj(h1).
            sum =
                sum.with(
                    tap, branchOf.apply(u, variance.apply(branch)), slot == 1 && symbol != part);
          }
        }
        Value share = steps.readOfTurn(run.share(), path);
        power = power.plus(share, variance.apply(symbol * shape.paths() + path));
      }
      steps.write(run.extrinsic(), symbol, llrOf.apply(sum, power));
    }
    return steps.compile();
  }
}
