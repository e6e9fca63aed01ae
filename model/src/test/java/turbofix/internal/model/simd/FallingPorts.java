package turbofix.internal.model.simd;

import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Port;

/** Ports that lie one after another. Their addresses fall, so that no kernel can ignore them. */
final class FallingPorts {
  private int last = Port.DISCARD;

  Port next(String signal, Format format, int length) {
    last += length;
    return new Port(signal, format, IntStream.range(0, length).map(i -> last - i).toArray());
  }
}
