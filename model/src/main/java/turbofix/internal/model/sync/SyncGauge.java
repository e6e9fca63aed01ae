package turbofix.internal.model.sync;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;

/**
 * Sets each estimate beside the truth. Nothing is aligned: the code tells a lock from a false one.
 */
final class SyncGauge implements Gauge {
  /** About ten deviations of a locked estimate over some hundreds of symbols. */
  private static final int LOCK_DEGREES = 5;

  private final SyncShape shape;
  private final Burst burst;
  private final Map<Parameter, Port> estimates = new EnumMap<>(Parameter.class);

  SyncGauge(SyncShape shape, Burst burst, Map<Parameter, Inlet> inlets) {
    this.shape = shape;
    this.burst = burst;
    inlets.forEach((parameter, inlet) -> estimates.put(parameter, inlet.port()));
    estimates.keySet().retainAll(shape.estimation().estimated());
  }

  @Override
  public List<Measure> measures() {
    List<Measure> measures = new ArrayList<>();
    estimates.keySet().forEach(it -> measures.add(error(it)));
    String beyond = "frames whose phase is off by more than %s degrees";
    measures.add(Measure.share("unlocked", beyond.formatted(LOCK_DEGREES)));
    String nearer = ", and so nearer to another turn at which the constellation fits";
    measures.add(Measure.share("false_lock", beyond.formatted((float) falseDegrees()) + nearer));
    return measures;
  }

  private static Measure error(Parameter parameter) {
    String name = parameter.signal();
    return switch (parameter) {
      case PHASE -> Measure.error(name, "the first symbol's phase less the true one", "degrees");
      case FREQUENCY -> Measure.error(name, "the frequency less the true one", "turns a symbol");
      case GAIN -> Measure.error(name, "the gain over the true one, less 1", "");
      case TIMING -> Measure.error(name, "the timing less the true one", "symbols");
    };
  }

  private double falseDegrees() {
    return switch (shape.modulation()) {
      case BPSK -> 90;
      case PSK8 -> 22.5;
      default -> 45;
    };
  }

  @Override
  public Reader watch(Frame frame) {
    long start = (long) burst.place(frame.index()) * shape.symbols();
    return values -> {
      int at = 0;
      for (Map.Entry<Parameter, Port> estimate : estimates.entrySet()) {
        double truth = shape.offsets().at(estimate.getKey(), start);
        double error = frame.values(estimate.getValue())[0] - truth;
        values[at++] =
            switch (estimate.getKey()) {
              case PHASE -> 360 * Math.IEEEremainder(error, 1);
              case GAIN -> error / truth;
              case FREQUENCY, TIMING -> error;
            };
      }
      values[at] = Math.abs(values[0]) > LOCK_DEGREES ? 1 : 0;
      values[at + 1] = Math.abs(values[0]) > falseDegrees() ? 1 : 0;
    };
  }
}
