package turbofix.internal.model.runner;

import java.util.Arrays;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Gauge;

/** What a gauge reads in one batch, as its iterations go by. */
final class Readings {
  private final Gauge.Reader[] readers;
  private final double[] latest;
  private final float[][] values;

  /** The datapath must hold the frames. */
  Readings(Gauge gauge, Design design, Datapath datapath, FrameBatch frames) {
    readers = new Gauge.Reader[frames.count()];
    Arrays.setAll(readers, lane -> gauge.watch(new Lane(design, datapath, frames, lane)));
    latest = new double[gauge.size()];
    values = new float[readers.length][design.reportedIterations().size() * latest.length];
  }

  /** Sets a lane's values for a report and all later ones, until they are set again. */
  void update(int lane, int report) {
    Arrays.fill(latest, Double.NaN);
    readers[lane].read(latest);
    for (int start = report * latest.length; start < values[lane].length; start += latest.length) {
      for (int i = 0; i < latest.length; i++) {
        values[lane][start + i] = (float) latest[i];
      }
    }
  }

  float[] of(int lane) {
    return values[lane];
  }

  private record Lane(Design design, Datapath datapath, FrameBatch frames, int lane)
      implements Gauge.Frame {
    @Override
    public boolean bitTrue() {
      return datapath.model() == Model.FIXED;
    }

    @Override
    public OperatingPoint point() {
      return frames.point();
    }

    @Override
    public long index() {
      return frames.frame(lane);
    }

    @Override
    public int[] bits() {
      int[] sent = design.netlist().sent();
      int[] bits = new int[sent.length];
      Arrays.setAll(bits, i -> frames.bit(sent[i], lane));
      return bits;
    }

    @Override
    public double[] values(Port port) {
      return datapath.values(port, lane);
    }
  }
}
