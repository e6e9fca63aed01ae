package turbofix.internal.model.simd;

import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.decoder.FloatDecoder;
import turbofix.internal.model.lanes.Loop;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.trellis.Domain;

/** Max-Log-MAP in float. */
record MaxLogArithmetic(double scale) implements FloatTrellisArithmetic {
  @Override
  public double unreachable() {
    return Domain.MAX_LOG.weight(false);
  }

  @Override
  public Value input(Value stored, Format format) {
    return Doubles.limit(stored, FloatDecoder.CERTAIN_LOG);
  }

  @Override
  public Value weight(Loop loop, List<Value> parts) {
    return parts.stream().reduce(loop.constant(type(), 0), Value::plus);
  }

  @Override
  public Value merge(Value a, Value b) {
    return a.max(b);
  }

  @Override
  public boolean isCentered() {
    return true;
  }

  @Override
  public List<Value> normalize(List<Value> metrics) {
    return TrellisArithmetic.recenter(metrics);
  }

  @Override
  public Value llr(Value zero, Value one) {
    return zero.minus(one);
  }
}
