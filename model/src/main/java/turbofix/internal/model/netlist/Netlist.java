package turbofix.internal.model.netlist;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.model.code.BitEncoder;
import turbofix.internal.model.code.Encoder;

/**
 * A transmitter and its receiver as plain data, which each arithmetic then runs. Bits are numbered,
 * starting with each user's frame in turn, and soft values have addresses. No array may be changed.
 *
 * @param roles by bit
 * @param allEncoders in the order in which they run
 * @param sent the bits on the channel, with the users of a step side by side
 * @param bitOfAddress the bit that each soft value is about, or {@link #NO_BIT}
 * @param inlets what each frame loads, the samples first
 */
public record Netlist(
    List<BitRole> roles,
    List<BitEncoder> allEncoders,
    int[] sent,
    int[] bitOfAddress,
    List<Inlet> inlets,
    List<Stage> stages,
    List<Interleaving> interleavings) {
  public static final int NO_BIT = -1;

  /** The convolutional encoders, in the order in which they run. */
  public List<Encoder> encoders() {
    return allEncoders.stream().filter(Encoder.class::isInstance).map(Encoder.class::cast).toList();
  }

  /** Where the scaled channel samples go. */
  public Port input() {
    return inlets.get(0).port();
  }

  /** Where a frame leaves the values that it passes on, by {@code next_} and their inlet's name. */
  public Map<String, Port> carried() {
    Map<String, Port> carried = new LinkedHashMap<>();
    for (Inlet inlet : inlets) {
      if (inlet.next() != null) {
        carried.put("next_" + inlet.name(), inlet.next());
      }
    }
    return carried;
  }

  /** Whether the samples are about symbols, and not each about one bit. */
  public boolean takesSymbols() {
    return bitOfAddress[input().addresses()[0]] == NO_BIT;
  }

  /** How many soft values the receiver holds, the two reserved addresses included. */
  public int memorySize() {
    return bitOfAddress.length;
  }

  /** Each activation once, in the order of first use. */
  public List<Activation> activations() {
    return stages.stream().flatMap(stage -> stage.activations().stream()).distinct().toList();
  }

  /** The BPSK multiuser detector's activation, if the receiver has one. */
  public Optional<Detect> detection() {
    return stages.get(0).activations().stream()
        .filter(Detect.class::isInstance)
        .map(Detect.class::cast)
        .findFirst();
  }

  /** How many bits of this role reach the channel, from all users; the rest are punctured. */
  public long sentCount(BitRole role) {
    return Arrays.stream(sent).filter(bit -> roles.get(bit) == role).count();
  }
}
