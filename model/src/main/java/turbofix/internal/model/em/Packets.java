package turbofix.internal.model.em;

import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.step.Rom;

/**
 * A frame in time: packets that open with pilots, and more pilots after the last. The receiver
 * smooths over windows of some packets and the pilots that follow them, so windows share pilots.
 *
 * @param pilots the times of pilots in a packet
 * @param spacing the times in a packet
 * @param each the packets in a window
 */
public record Packets(int pilots, int spacing, int each, int windows) {
  public static final int MAX_WINDOW = 256;

  public Packets {
    if (pilots >= spacing) {
      throw new DesignException(
          "em.spacing", "the pilots leave no room for data; em.spacing must be above em.pilots");
    }
    if (each * spacing + pilots > MAX_WINDOW) {
      throw new DesignException(
          "em.packets",
          "a window would span %s symbols, and can span %s; lower em.packets or em.spacing"
              .formatted(each * spacing + pilots, MAX_WINDOW));
    }
  }

  /** The same with enough windows for so many bits, of which each time of data carries some. */
  Packets holding(int bits, int atOnce) {
    return new Packets(
        pilots, spacing, each, -Math.floorDiv(-bits, each * (spacing - pilots) * atOnce));
  }

  int times() {
    return windows * each * spacing + pilots;
  }

  int dataTimes() {
    return windows * each * (spacing - pilots);
  }

  int window() {
    return each * spacing + pilots;
  }

  boolean isPilot(int time) {
    return time % spacing < pilots;
  }

  /** 1 in the steps of pilots, where a time has so many steps. */
  Rom marks(int steps) {
    return Rom.marks("pilot", "1 for a pilot", spacing, steps, this::isPilot);
  }

  /** The data among all times, where each has so many values. */
  Pattern data(int values) {
    return Pattern.windows(
        pilots * values, (spacing - pilots) * values, spacing * values, windows * each);
  }

  /** The reverse: for each time its place among the data, which a pilot does not have. */
  Pattern spread(int values) {
    int[] offsets =
        IntStream.range(-pilots * values, (spacing - pilots) * values)
            .map(it -> it < 0 ? Pattern.NONE : it)
            .toArray();
    return new Pattern(offsets, (spacing - pilots) * values, times() * values);
  }

  /** Window after window. */
  Pattern byWindow(int values) {
    return Pattern.windows(0, window() * values, each * spacing * values, windows);
  }
}
