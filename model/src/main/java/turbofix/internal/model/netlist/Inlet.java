package turbofix.internal.model.netlist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values that enter the receiver with each frame: samples, or what it believes of the channel.
 *
 * @param name the input quantiser's name for them
 * @param setting the one that gives their format, if any does
 * @param labels one for each value of a step
 * @param next for a single value that passes from frame to frame of a burst: where a frame leaves
 *     the next one's, in the same format and at whichever stage it ends
 */
public record Inlet(
    String name,
    String meaning,
    @Nullable String setting,
    List<String> labels,
    Port port,
    @Nullable Port next) {
  public Inlet {
    if (next != null && (port.addresses().length != 1 || next.addresses().length != 1)) {
      throw new IllegalArgumentException(name + " must be one value to pass to the next frame");
    }
  }

  public Inlet(
      String name, String meaning, @Nullable String setting, List<String> labels, Port port) {
    this(name, meaning, setting, labels, port, null);
  }
}
