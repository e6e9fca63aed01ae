package turbofix.internal.study.ranges;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import turbofix.internal.fixedpoint.Event;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.engine.BlockRun;
import turbofix.internal.model.engine.ReceiverProbe;

/** Gathers the values of every signal of a receiver, over all users and iterations. */
final class RangeProbe implements ReceiverProbe {
  private static final int OVERFLOW =
      Event.SATURATED_HIGH.bit() | Event.SATURATED_LOW.bit() | Event.WRAPPED.bit();

  /** Far beyond any format, and still exact in a double. */
  private static final double MOST_STEPS = 0x1p50;

  private final List<Values> values = new ArrayList<>();
  private final List<StateSpread> spreads = new ArrayList<>();
  private final Map<String, Consumer<Sample>> observers = new HashMap<>();

  RangeProbe(List<Signal> signals) {
    for (Signal signal : signals) {
      SignalSpec spec = signal.spec();
      Values its = new Values(signal.format());
      values.add(its);
      if (signal.isStateMetric()) {
        StateSpread spread = new StateSpread(spec, its);
        spreads.add(spread);
        observers.put(signal.name(), spread);
      } else {
        observers.put(
            signal.name(), it -> its.add(steps(spec, it), it.stored(), overflowed(spec, it)));
      }
    }
  }

  /** In the order of the signals. */
  List<Values> values() {
    return values;
  }

  @Override
  public Probe block(String name) {
    return signal -> observers.get(name + "." + signal.name());
  }

  @Override
  public void begin(BlockRun run) {
    spreads.forEach(StateSpread::restart);
  }

  static boolean overflowed(SignalSpec signal, Sample sample) {
    return (sample.events() & OVERFLOW) != 0 && !signal.modular();
  }

  /** What would have been stored, were the format wide enough. */
  static long steps(SignalSpec signal, Sample sample) {
    if (!overflowed(signal, sample)) {
      return sample.stored();
    }
    Format format = signal.format();
    double scaled = Math.scalb(sample.exact(), format.fraction());
    Format whole = Format.signed(Format.MAX_WIDTH, 0).with(format.rounding());
    return Math.abs(scaled) < (double) whole.max()
        ? whole.quantize(scaled)
        : Math.round(Math.max(-MOST_STEPS, Math.min(MOST_STEPS, scaled)));
  }
}
