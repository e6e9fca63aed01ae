package turbofix.internal.model.receiver;

import java.util.List;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.filter.SampleFilter;
import turbofix.internal.model.netlist.Port;

/** Works out a linear channel's matrices from training, for a receiver that starts from samples. */
public interface ChannelEstimator {
  /** The blocks whose formats it takes from the assembly. */
  List<String> blocks();

  /** Adds its inlets, its blocks and their runs, and returns a filter's matrices. */
  Port wire(Assembly assembly, SampleFilter filter, int matrices);

  /** Sends a frame's training through its true paths, and fills the inlets from its own on. */
  void train(
      Design design,
      boolean bitTrue,
      OperatingPoint point,
      long frame,
      LinearFrame truth,
      List<double[]> inlets);
}
