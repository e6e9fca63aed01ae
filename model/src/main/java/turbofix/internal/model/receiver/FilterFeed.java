package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.channel.MatchedFilter;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.netlist.Inlet;

/**
 * Fills a linear channel's first inlets: u and P, or all that the filter's blocks make them from.
 * Unless it estimates them, the receiver believes in the true gains. A bit-true one has its own
 * idea of the noise.
 */
final class FilterFeed {
  private final FilterShape shape;
  private final QuantizerSpec quantizer;
  private final boolean bitTrue;
  private final Link.@Nullable Filtering filtering;
  private final int noiseInlet;
  private final MatchedFilter filter;

  FilterFeed(Design design, boolean bitTrue) {
    this.bitTrue = bitTrue;
    shape = Objects.requireNonNull(design.filter());
    quantizer = design.quantizer();
    filtering = design.link().filtering();
    noiseInlet =
        design.netlist().inlets().stream().map(Inlet::name).toList().indexOf("inverse_noise");
    filter = new MatchedFilter(shape.rows(), shape.columns(), shape.matrices());
  }

  /** The true N0. */
  double noise(OperatingPoint point) {
    return shape.strength().noise().applyAsDouble(point.ebn0Db());
  }

  void fill(double ebn0Db, double[][] matrices, double[] received, double[][] inlets) {
    FilterShape.Strength strength = shape.strength();
    double noise =
        bitTrue
            ? strength.believedNoise(quantizer, ebn0Db)
            : strength.noise().applyAsDouble(ebn0Db);
    if (filtering != null) {
      int window = 2 * shape.rows();
      for (int at = 0; at < shape.vectors(); at++) {
        System.arraycopy(received, at * window, inlets[0], 2 * at * shape.advance(), window);
      }
      for (int at = 0; filtering.estimator() == null && at < matrices.length; at++) {
        System.arraycopy(matrices[at], 0, inlets[1], at * matrices[at].length, matrices[at].length);
      }
      inlets[noiseInlet][0] = 1 / noise;
    } else {
      double ceiling = bitTrue ? strength.ceiling() : Double.POSITIVE_INFINITY;
      filter.filter(matrices, received, noise, ceiling, inlets[0], inlets[1]);
    }
    if (bitTrue) {
      Arrays.setAll(inlets[0], i -> quantizer.gain() * inlets[0][i]);
    }
  }
}
