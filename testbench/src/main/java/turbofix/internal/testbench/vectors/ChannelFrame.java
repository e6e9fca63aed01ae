package turbofix.internal.testbench.vectors;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

/** One of the frames of {@code sim}, which a seed then fixes. */
public record ChannelFrame(double ebn0Db, long index) {
  /**
   * Returns the stored integers that it brings to a receiver, and the {@code data} that was sent.
   *
   * @param flipped bits to invert after the CRC is made
   */
  public Map<String, int[]> receive(Design design, long seed, int... flipped) {
    if (Burst.of(design).equals(Burst.NONE)) {
      return receiveAlone(design, seed, flipped);
    }
    Engine earlier = new Engine(design, new FixedDatapath(design));
    return receive(
        design, seed, earlier.inheritedBy(new OperatingPoint(seed, ebn0Db), index), flipped);
  }

  /** The same, as if it opened its burst, which spares running the frames ahead of it. */
  Map<String, int[]> receiveAlone(Design design, long seed, int... flipped) {
    return receive(design, seed, new double[0], flipped);
  }

  private Map<String, int[]> receive(Design design, long seed, double[] inherited, int[] flipped) {
    OperatingPoint point = new OperatingPoint(seed, ebn0Db);
    FrameBatch batch = new FrameBatch(design);
    batch.generate(point, index, 1);
    batch.inherit(inherited);
    Arrays.stream(flipped).forEach(bit -> batch.flip(bit, 0));
    FixedDatapath datapath = new FixedDatapath(design);
    datapath.load(batch);
    Map<String, int[]> values = new HashMap<>();
    design.netlist().inlets().forEach(it -> values.put(it.name(), datapath.read(it.port())));
    if (design.netlist().detection().isPresent()) {
      values.put("matrix", new ChannelSamples(design, point.ebn0Db()).matrix());
    }
    int bits = design.users() * design.link().scheme().frame();
    values.put("data", IntStream.range(0, bits).map(bit -> batch.bit(bit, 0)).toArray());
    return values;
  }

  static String plain(double ebn0Db) {
    return BigDecimal.valueOf(ebn0Db).stripTrailingZeros().toPlainString();
  }

  /** As {@code --channel-frames} spells it. */
  @Override
  public String toString() {
    return index + "@" + plain(ebn0Db);
  }
}
