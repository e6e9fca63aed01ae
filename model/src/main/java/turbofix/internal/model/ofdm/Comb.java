package turbofix.internal.model.ofdm;

import java.util.Arrays;
import java.util.stream.IntStream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.netlist.Pattern;

/**
 * The tones of an OFDM symbol, of which every so many from the first carry a pilot.
 *
 * @param tones those in use, in the order of their samples
 */
public record Comb(int[] tones, int spacing, int pilots) {
  public Comb {
    if (pilots >= tones.length) {
      throw new DesignException(
          "kl.spacing", "the pilots leave no tone for data; raise kl.spacing or ofdm.tones");
    }
  }

  /** The places of the pilots among the samples, or those of the data. */
  int[] places(boolean ofPilots) {
    return IntStream.range(0, tones.length)
        .filter(at -> (at % spacing == 0 && at / spacing < pilots) == ofPilots)
        .toArray();
  }

  int[] tones(boolean ofPilots) {
    return Arrays.stream(places(ofPilots)).map(at -> tones[at]).toArray();
  }

  int dataTones() {
    return tones.length - pilots;
  }

  /** Reads those complex samples from so many symbols. */
  Pattern pattern(boolean ofPilots, int symbols) {
    int[] parts =
        Arrays.stream(places(ofPilots)).flatMap(at -> IntStream.of(2 * at, 2 * at + 1)).toArray();
    return new Pattern(parts, 2 * tones.length, symbols * parts.length);
  }
}
