package turbofix.internal.model.sensing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.model.DesignException;

/**
 * Carrier sensing among sensors on a disc, who hear each other late. The wait falls in a straight
 * line with the gain.
 *
 * @param radius in metres
 * @param least a sensor with a lower gain sleeps through the slot
 * @param most one with a higher gain does not wait
 * @param longest the wait at the least gain, in seconds
 * @param listening a waiting sensor's power, in watts
 */
public record BackOff(double radius, double least, double most, double longest, double listening) {
  private static final double LIGHT = 299_792_458;

  private record Sensor(double gain, double waits, double x, double y) {
    /** When it hears another. */
    double hears(Sensor other) {
      return other.waits + StrictMath.hypot(x - other.x, y - other.y) / LIGHT;
    }
  }

  public BackOff {
    if (!(least >= 0 && most > least)) {
      throw new DesignException(
          "sensors.top_gain",
          "sensors.top_gain must be above sensors.least_gain, and that 0 or more");
    }
  }

  /** Returns a slot's bits, its joules, and 1 if it is lost to a collision. */
  double[] contend(Network network, double[] gains, double snr, UniformRandomProvider random) {
    List<Sensor> awake = new ArrayList<>();
    for (double gain : gains) {
      if (gain >= least) {
        double distance = radius * Math.sqrt(random.nextDouble());
        double angle = 2 * Math.PI * random.nextDouble();
        double waits = longest * Math.max(0, most - gain) / (most - least);
        awake.add(
            new Sensor(
                gain, waits, distance * StrictMath.cos(angle), distance * StrictMath.sin(angle)));
      }
    }
    awake.sort(Comparator.comparingDouble(Sensor::waits));
    List<Sensor> sending = new ArrayList<>();
    double joules = gains.length * network.measuring();
    for (Sensor sensor : awake) {
      double heard =
          sending.stream().mapToDouble(sensor::hears).min().orElse(Double.POSITIVE_INFINITY);
      joules += listening * Math.min(heard, sensor.waits);
      if (sensor.waits < heard) {
        sending.add(sensor);
        joules += network.sending() * (network.slot() - sensor.waits);
      }
    }
    double bits =
        sending.size() == 1
            ? network.bits(network.slot() - sending.get(0).waits, snr * sending.get(0).gain)
            : 0;
    return new double[] {bits, joules, sending.size() > 1 ? 1 : 0};
  }
}
