package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;

/**
 * A block that a schedule can name.
 *
 * @param opening its first run in a frame
 * @param activations each later run
 * @param decisions the values whose signs decide the frame's bits once it has run, user after user
 * @param restarts by iteration from 0, the runs with which it takes a new transmission
 */
public record WiredBlock(
    String name,
    List<Activation> opening,
    List<Activation> activations,
    Port decisions,
    Map<Integer, List<Activation>> restarts) {
  public static final Port NO_DECISIONS = new Port("", Format.unsigned(1, 0), new int[0]);

  public WiredBlock(
      String name, List<Activation> opening, List<Activation> activations, Port decisions) {
    this(name, opening, activations, decisions, Map.of());
  }

  /** A block whose runs are all alike. */
  public WiredBlock(String name, List<Activation> activations, Port decisions) {
    this(name, activations, activations, decisions);
  }

  /** One that decides nothing. */
  public static WiredBlock of(String name, List<Activation> runs) {
    return new WiredBlock(name, List.copyOf(runs), NO_DECISIONS);
  }

  /** Its runs when it first has its turn in an iteration, which is counted from 0. */
  public List<Activation> runsIn(int iteration) {
    return iteration == 0 ? opening : restarts.getOrDefault(iteration, activations);
  }

  /** The same block, with more runs ahead of its first in a frame. */
  public WiredBlock after(List<Activation> runs) {
    return new WiredBlock(
        name,
        Stream.concat(runs.stream(), opening.stream()).toList(),
        activations,
        decisions,
        restarts);
  }

  public boolean decides() {
    return decisions.addresses().length > 0;
  }

  /** Joins more runs to this block, such as the next user's. */
  public WiredBlock and(WiredBlock next) {
    return new WiredBlock(
        name,
        Stream.concat(opening.stream(), next.opening.stream()).toList(),
        Stream.concat(activations.stream(), next.activations.stream()).toList(),
        decisions.followedBy(next.decisions));
  }
}
