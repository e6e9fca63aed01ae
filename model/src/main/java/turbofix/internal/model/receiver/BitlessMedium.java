package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;

/**
 * A system that sends no bits, so that its measures are its only results. Its frames hold one bit
 * that is always zero, and an operating point's ratio is the SNR that its facts define.
 */
public interface BitlessMedium extends Medium {
  /** The scheme that goes with it. */
  CodingScheme SCHEME = new UncodedScheme(1, Format.signed(2, 0));

  /** Adds its inlets, its blocks and its gauge, and returns a frame's runs. */
  List<Activation> runs(Assembly assembly);

  @Override
  default int users() {
    return 1;
  }

  @Override
  default boolean carriesBits() {
    return false;
  }

  @Override
  default Optional<Source> source() {
    return Optional.of((random, bits) -> Arrays.fill(bits, 0));
  }

  @Override
  default Wired wire(Assembly assembly) {
    WiredBlock all =
        new WiredBlock("estimator", runs(assembly), Port.zeros("none", SCHEME.channelFormat(), 1));
    return new Wired(assembly.codeword(0).sent(), List.of(all), null);
  }

  @Override
  default Optional<String> exitObstacle() {
    return Optional.of("it sends no bits");
  }
}
