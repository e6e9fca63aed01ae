package turbofix.internal.model.modulation;

import java.util.Arrays;

/** The transmitter's mapping from bits to symbols. */
public final class Modulator {
  private final Modulation modulation;
  private final double[] points;

  private final Labelling labelling;
  private final int[] places;

  public Modulator(Modulation modulation) {
    this(modulation, Labelling.GRAY);
  }

  public Modulator(Modulation modulation, Labelling labelling) {
    this.labelling = labelling;
    places = labelling.places(modulation);
    this.modulation = modulation;
    points = modulation.points();
  }

  /** Writes each symbol's real and imaginary value in turn. */
  public void modulate(int[] bits, double[] symbols) {
    Arrays.fill(symbols, 0);
    for (int at = 0; at < symbols.length; at += 2) {
      int first = at / 2 * places.length;
      int next = 0;
      for (int part = 0; part < modulation.parts(); part++) {
        int point = part;
        for (int position = 0; position < modulation.partBits(); position++) {
          point = point << 1 | (bits[first + places[next++]] ^ labelling.inversion(position));
        }
        symbols[at] += points[2 * point];
        symbols[at + 1] += points[2 * point + 1];
      }
    }
  }
}
