package turbofix.internal.codegen.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Netlist;

/** A transmitter wired to its receiver, where a sample is no more than a sent bit's sign. */
public record LoopBack(TransmitterView transmitter, ReceiverView core) {
  /** Empty where a channel must stand between the two. */
  public static Optional<LoopBack> of(TransmitterView transmitter, ReceiverView core) {
    Netlist netlist = transmitter.design().netlist();
    return netlist.takesSymbols() || netlist.inlets().size() > 1
        ? Optional.empty()
        : Optional.of(new LoopBack(transmitter, core));
  }

  public Field sample() {
    return core.ports().inputs().get(0);
  }

  public long sampleOf(int bit) {
    return sample().format().quantize((1 - 2 * bit) * level());
  }

  /** Each entry on the diagonal of CDMA's matrix. */
  public long power() {
    return matrix().quantize(level());
  }

  /** Their places in its upper triangle. */
  public List<Integer> diagonal() {
    int users = core.receiver().users();
    return IntStream.range(0, users).mapToObj(row -> row * users - row * (row - 1) / 2).toList();
  }

  /** Half of what both formats hold. */
  private double level() {
    double most = largest(sample().format());
    return (core.receiver().hasMatrix() ? Math.min(most, largest(matrix())) : most) / 2;
  }

  private static double largest(Format format) {
    return format.toReal(Math.max(2, format.max() + 1));
  }

  private Format matrix() {
    return core.receiver().control("matrix").format();
  }

  public int sentBits() {
    return transmitter.design().netlist().sent().length;
  }

  /** Far more cycles than either core is silent for. */
  public long patience() {
    return core.stagePatience() * core.receiver().designStages() + 4L * transmitter.latency();
  }
}
