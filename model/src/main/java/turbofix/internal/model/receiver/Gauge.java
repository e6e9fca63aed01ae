package turbofix.internal.model.receiver;

import java.util.List;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.netlist.Port;

/**
 * Sets what a receiver has worked out beside the truth, for measures beyond error rates. It changes
 * nothing in the receiver. All threads share one gauge.
 */
public interface Gauge {
  /** One frame in a receiver, with all that is needed to draw its true channel again. */
  interface Frame {
    Design design();

    boolean bitTrue();

    OperatingPoint point();

    long index();

    /** The sent bits, as a {@link FrontEnd} gets them. Each call gathers them afresh. */
    int[] bits();

    /** The real values that the receiver holds at a port just now. */
    double[] values(Port port);
  }

  /** Follows one frame through its iterations. */
  interface Reader {
    /**
     * Fills in each measure's values in turn, after an iteration. NaN leaves this frame out of that
     * value's average.
     */
    void read(double[] values);
  }

  List<Measure> measures();

  /** Called once a frame has been loaded: the place to work out its truth. */
  Reader watch(Frame frame);

  /** How many values a reader fills in. */
  default int size() {
    return measures().stream().mapToInt(Measure::size).sum();
  }
}
