package turbofix.internal.model.receiver;

import java.util.Arrays;
import java.util.stream.IntStream;
import turbofix.internal.model.channel.SpreadChannel;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;

/**
 * Gathers the detector's inputs for DRAKE from values that are stored once. Steps go by vector,
 * then user, then slot. A step's system is the other users' symbols, then the user's own paths.
 */
final class DrakeAddresses {
  private final SpreadChannel channel;
  private final int filters;
  private final int vectors;

  /** For each user, which of a slot's filters make up its system, ascending. */
  private final int[][] systems;

  DrakeAddresses(DrakeMedium medium, int vectors) {
    this.vectors = vectors;
    channel = medium.channel();
    filters = medium.filters();
    systems = new int[channel.users()][];
    Arrays.setAll(
        systems, user -> IntStream.range(0, filters).filter(it -> belongs(it, user)).toArray());
  }

  private boolean belongs(int filter, int user) {
    return filter < channel.symbols()
        ? filter / channel.antennas() != user
        : (filter - channel.symbols()) / channel.paths() == user;
  }

  /** From each filter's complex output, by vector and slot. */
  Port input(Port stored) {
    return gather(stored, 2, filters, filters);
  }

  /** From {@code parts} values for each symbol, by vector. A path has none, and reads zeros. */
  Port ofSymbols(Port stored, int parts) {
    return gather(stored, parts, 0, channel.symbols());
  }

  /** From each slot's upper triangle over all filters. */
  Port matrix(Port stored) {
    IntStream.Builder offsets = IntStream.builder();
    for (int step = 0; step < channel.symbols(); step++) {
      int[] system = systemOf(step);
      for (int row = 0; row < system.length; row++) {
        int i = system[row];
        int diagonal = slotOf(step) * filters * filters + i * (2 * filters - i);
        offsets.add(diagonal);
        for (int column = row + 1; column < system.length; column++) {
          int imaginary = diagonal + 2 * (system[column] - i);
          offsets.add(imaginary - 1).add(imaginary);
        }
      }
    }
    return inEachVector(stored, offsets, 0);
  }

  private Port gather(Port stored, int parts, int slotStride, int covered) {
    IntStream.Builder offsets = IntStream.builder();
    for (int step = 0; step < channel.symbols(); step++) {
      for (int filter : systemOf(step)) {
        int first = (slotOf(step) * slotStride + filter) * parts;
        for (int part = 0; part < parts; part++) {
          offsets.add(filter < covered ? first + part : Pattern.NONE);
        }
      }
    }
    return inEachVector(stored, offsets, stored.addresses().length / vectors);
  }

  private Port inEachVector(Port stored, IntStream.Builder offsets, int stride) {
    int[] period = offsets.build().toArray();
    return stored.through(new Pattern(period, stride, period.length * vectors));
  }

  private int slotOf(int step) {
    return step % channel.antennas();
  }

  private int[] systemOf(int step) {
    return systems[step / channel.antennas()];
  }
}
