package turbofix.internal.model.runner;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.BlockRun;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.InputQuantizer;
import turbofix.internal.model.engine.ReceiverProbe;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;

/** Runs the frames of a simulation through the plain bit-true receiver, under a probe. */
public final class ProbedReceiver {
  private final ReceiverProbe probe;
  private final Engine engine;

  /** Runs the earlier frames of a burst, unseen; null if there are none. */
  private final @Nullable Engine history;

  public ProbedReceiver(Design design, ReceiverProbe probe) {
    this.probe = probe;
    engine = new Engine(design, new FixedDatapath(design, probe));
    history =
        Burst.of(design).equals(Burst.NONE) ? null : new Engine(design, new FixedDatapath(design));
  }

  /** The signals of each block that reports any, from the input quantiser inward. */
  public static Map<String, List<SignalSpec>> signals(Design design) {
    Map<String, List<SignalSpec>> signals = new LinkedHashMap<>();
    signals.put(InputQuantizer.BLOCK, InputQuantizer.signals(design));
    design.blocks().forEach((name, spec) -> signals.put(name, spec.probedSignals()));
    signals.values().removeIf(List::isEmpty);
    return signals;
  }

  /** Runs one frame, up to any early stop. A block computes only the outputs that are read. */
  public FrameResult run(OperatingPoint point, long frame) {
    double[] inherited = history == null ? new double[0] : history.inheritedBy(point, frame);
    probe.begin(new BlockRun(frame, 0, InputQuantizer.BLOCK, 0));
    return engine.runAlone(
        point,
        frame,
        inherited,
        (stage, run) ->
            probe.begin(new BlockRun(frame, stage.iteration(), run.block(), run.user())));
  }
}
