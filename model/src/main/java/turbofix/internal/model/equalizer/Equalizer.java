package turbofix.internal.model.equalizer;

import java.util.List;
import turbofix.internal.model.isi.IsiChannel;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Schedule;

/** A receiver for a channel with intersymbol interference. */
public interface Equalizer {
  /** Its blocks, as a schedule names them together. */
  String BLOCK = Schedule.EQUALIZER;

  /** Adds its inlets and blocks, and returns the runs of one iteration. */
  List<Activation> wire(IsiWiring wiring);

  /** Refuses a channel or a code that it cannot serve. */
  default void requireSuitable(IsiChannel channel, CodingScheme scheme) {}

  /** What its last inlet holds, for a believed N0. */
  default double noiseInlet(double noiseDensity) {
    return 1 / noiseDensity;
  }

  /** Whether it has no inlet but the samples, and so cannot know their sign or delay. */
  default boolean isBlind() {
    return false;
  }
}
