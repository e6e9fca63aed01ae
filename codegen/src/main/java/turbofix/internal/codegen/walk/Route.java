package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Strand;

/**
 * The way of at most one value a beat between a field and a memory.
 *
 * @param lingers whether it stays at its place through all beats of a step, as a read may
 * @param slot the field's lane; where the values move one by one, the port's strand
 * @param ports by run; those of other runs take another route
 */
record Route(
    String memory,
    Field field,
    boolean serial,
    boolean lingers,
    int slot,
    int steps,
    int beats,
    SortedMap<Integer, Port> ports) {
  /** The routes of a field, for each memory and interleaving that its ports have. */
  static List<List<Route>> of(
      Client client,
      Field field,
      boolean reads,
      @Nullable String memory,
      Function<Run, @Nullable Port> portOf) {
    Map<List<Object>, SortedMap<Integer, Port>> alike = new LinkedHashMap<>();
    for (int run = 0; run < client.runs().size(); run++) {
      Port port = portOf.apply(client.runs().get(run));
      if (port != null && follows(port, field, memory)) {
        List<Object> shuffles = port.strands().stream().map(Route::nameOfShuffle).toList();
        alike
            .computeIfAbsent(List.of(port.signal(), port.run(), shuffles), it -> new TreeMap<>())
            .put(run, port);
      }
    }
    List<List<Route>> groups = new ArrayList<>();
    int beats = client.beats();
    boolean serial = client.isSerial(field, reads ? Run::inputs : Run::outputs);
    for (SortedMap<Integer, Port> ports : alike.values()) {
      Port port = ports.values().iterator().next();
      String name = Objects.requireNonNullElse(memory, Memory.nameOf(port.signal()));
      boolean lingers = reads && port.strands().stream().allMatch(it -> it.shuffle() == null);
      List<Route> routes =
          IntStream.range(0, serial ? port.strands().size() : field.count())
              .mapToObj(
                  slot ->
                      new Route(
                          name, field, serial, lingers, slot, client.ports().steps(), beats, ports))
              .toList();
      groups.addAll(serial ? routes.stream().map(List::of).toList() : List.of(routes));
    }
    return groups;
  }

  private static boolean follows(Port port, Field field, @Nullable String memory) {
    if (port.strands().isEmpty()
        && Arrays.stream(port.addresses()).anyMatch(it -> it > Port.DISCARD)) {
      throw new IllegalStateException(port.signal() + " has addresses, but no pattern for a core");
    }
    if (memory == null && port.format().width() != field.width()) {
      throw new IllegalStateException(
          port.signal() + " is not as wide as the block's " + field.name());
    }
    return !port.strands().isEmpty();
  }

  private static Object nameOfShuffle(Strand strand) {
    Shuffle shuffle = strand.shuffle();
    return shuffle == null ? "" : List.of(shuffle.block(), shuffle.number());
  }

  Port anyPort() {
    return ports.values().iterator().next();
  }

  /** An interleaved route keeps to one strand. */
  Strand strandIn(Port port) {
    return port.strands().get(slot % port.strands().size());
  }

  @Nullable Shuffle shuffle() {
    return strandIn(anyPort()).shuffle();
  }

  /** The beats of a run. */
  int length() {
    return steps * beats;
  }

  /** Which of a port's values moves in a beat, or -1. Those of a step end with its last beat. */
  int value(Port port, int beat) {
    int early = beats - 1 - beat % beats;
    int lane = serial ? field.count() - 1 - early : early == 0 || lingers ? slot : -1;
    int value = beat / beats * field.count() + lane;
    boolean moves = lane >= 0 && value < port.addresses().length;
    return moves && (!serial || port.strandOf(value) == slot) ? value : -1;
  }

  /** The place that a beat reaches, as a memory numbers it, or {@link Pattern#NONE}. */
  int place(int run, int beat, int size) {
    Port port = ports.get(run);
    int value = port == null ? -1 : value(port, beat);
    if (port == null || value < 0) {
      return Pattern.NONE;
    }
    Strand strand = port.strands().get(port.strandOf(value));
    return placed(strand, strand.position(port.numberOf(value)), size);
  }

  /** The same, for a number that its interleaver has given. */
  int placeOfNumber(int run, int number, int size) {
    Port port = ports.get(run);
    return port == null ? Pattern.NONE : placed(strandIn(port), strandIn(port).place(number), size);
  }

  private static int placed(Strand strand, int position, int size) {
    return position == Pattern.NONE ? position : strand.signal().copy() * size + position;
  }

  /** The beats after which its strands come round again. */
  long round() {
    Port port = anyPort();
    return lcm(field.count(), (long) port.strands().size() * port.run()) / field.count() * beats;
  }

  /** The beats after which its pattern does too; if it is interleaved, the numbers. */
  long period() {
    long values = (long) pattern().period() * anyPort().strands().size();
    return shuffle() != null
        ? Math.max(1, pattern().period())
        : lcm(round(), lcm(field.count(), values) / field.count() * beats);
  }

  /** How far its positions move in a {@link #period}, up or down. */
  long stride() {
    long numbers = period() / beats * field.count() / anyPort().strands().size();
    return Math.abs((long) pattern().stride())
        * (shuffle() != null ? 1 : numbers / Math.max(1, pattern().period()));
  }

  private Pattern pattern() {
    return strandIn(anyPort()).pattern();
  }

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  private static long lcm(long a, long b) {
    return b == 0 ? a : a / gcd(a, b) * b;
  }
}
