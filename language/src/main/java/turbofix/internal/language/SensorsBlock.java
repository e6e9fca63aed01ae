package turbofix.internal.language;

import turbofix.internal.model.DesignException;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.sensing.BackOff;
import turbofix.internal.model.sensing.Network;
import turbofix.internal.model.sensing.SensingMedium;

/** A sensor network, and who sends in each of its slots. */
final class SensorsBlock extends MediumBlock {
  enum Access {
    OPPORTUNISTIC,
    TDMA
  }

  private final Setting<Access> access =
      choice(
          "access",
          Access.OPPORTUNISTIC,
          "The best gains send, or sensors that are fixed in advance.");
  private final Setting<Double> mean =
      ruled("mean", "100", "The mean of the Poisson number of sensors that measure their gain.");
  private final Setting<Integer> transmitters =
      whole("transmitters", 1, "How many send in a slot.");
  private final Setting<Integer> slots = whole("slots", 100, "In a frame.");
  private final Setting<Double> bandwidth = number("bandwidth", 1000, "In Hz.");
  private final Setting<Double> slot = number("slot", 0.01, "In seconds.");
  private final Setting<Double> sending =
      number("sending", 0.181, "A transmitter's power, in watts.");
  private final Setting<Double> measuring =
      number("measuring", 1.8e-6, "The joules that a sensor spends to learn its gain.");
  private final Setting<Double> radius =
      ruled(
          "radius",
          "0",
          "Of the sensors' disc, in metres. With 0 they hear each other at once, and nobody waits.");
  private final Setting<Double> leastGain =
      ruled("least_gain", "4.5", "A sensor with a lower gain sleeps. The mean gain is 1.");
  private final Setting<Double> topGain =
      ruled("top_gain", "7.5", "One with a higher gain does not wait.");
  private final Setting<Double> longestWait =
      ruled("longest_wait", "0.0002", "The wait at the least gain, in seconds.");
  private final Setting<Double> listening =
      ruled("listening", "0.18", "A waiting sensor's power, in watts.");

  SensorsBlock() {
    super("sensors", Receiver.Medium.SENSORS, 1);
  }

  private Setting<Double> ruled(String key, String fallback, String help) {
    return declare(key, Types.NUMBER, fallback, help, "access", "radius");
  }

  @Override
  Medium medium(Resolver design) {
    requireUsualUsers(design);
    boolean opportunistic = design.get(access) == Access.OPPORTUNISTIC;
    Network network =
        new Network(
            opportunistic ? within(design, mean, 0.01, 100_000) : 0,
            design.get(transmitters, 1, 100),
            within(design, bandwidth, 1, 1e12),
            within(design, slot, 1e-9, 1000),
            within(design, sending, 1e-9, 1000),
            within(design, measuring, 0, 1000));
    double size = opportunistic ? within(design, radius, 0, 1e6) : 0;
    if (size > 0 && network.transmitters() > 1) {
      throw new DesignException(
          transmitters.name(),
          "with a delay, two transmitters are a collision; set sensors.transmitters = 1, or sensors.radius = 0");
    }
    BackOff backOff =
        size == 0
            ? null
            : new BackOff(
                size,
                design.get(leastGain),
                design.get(topGain),
                within(design, longestWait, 0, network.slot()),
                within(design, listening, 0, 1000));
    return new SensingMedium(network, opportunistic, backOff, design.get(slots, 1, 1_000_000));
  }
}
