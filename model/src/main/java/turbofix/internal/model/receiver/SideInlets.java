package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.Seeds;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.netlist.Port;

/** What a float part is told with each frame besides its samples: N0, and where its draws start. */
public final class SideInlets {
  /** For values that only float parts read, where rounding is to cost nothing. */
  public static final Format WIDE = Format.signed(24, 16);

  private static final Format KEY = Format.unsigned(20, 0);

  private final Port noise;
  private final Port key;

  /** Adds both as the last inlets. */
  public SideInlets(Assembly assembly) {
    noise = assembly.inlet("noise_db", "N0, in dB", WIDE, List.of("N0"), 1);
    key = assembly.inlet("sampling", "the key of the frame's random draws", KEY, List.of("key"), 3);
  }

  /** These inputs, and its own. */
  public Map<String, Port> with(Map<String, Port> inputs) {
    Map<String, Port> all = new HashMap<>(inputs);
    all.putAll(Map.of("noise_db", noise, "sampling", key));
    return all;
  }

  public static void fill(OperatingPoint point, long frame, double noise, double[][] inlets) {
    inlets[inlets.length - 2][0] = Decibels.of(noise);
    UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.SAMPLING);
    Arrays.setAll(inlets[inlets.length - 1], at -> random.nextInt(1 << KEY.width()));
  }

  public static double noise(Function<String, double[]> ports) {
    return Decibels.ratio(ports.apply("noise_db")[0]);
  }

  /** Each run of a frame gets the same draws, on any thread and in either model. */
  public static UniformRandomProvider random(Function<String, double[]> ports) {
    return Seeds.generator(
        Arrays.stream(ports.apply("sampling")).mapToLong(it -> (long) it).toArray());
  }
}
