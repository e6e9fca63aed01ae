package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Strand;

/** The tables that the walker in C follows. All signals lie in one array, and all orders in one. */
public final class Software {
  /** A signal's part of the array, with {@code size} words for each user. */
  public record Region(String name, int first, int size, int users) {}

  /** An interleaver's permutation, and where it starts among the orders. */
  public record Order(Shuffle shuffle, int first) {
    public int size() {
      return shuffle.order().length;
    }
  }

  /** A strand, with the number of its pattern. */
  public record Way(Region region, int user, @Nullable Order order, int pattern) {}

  /** A port, whose strands are {@code count} of the ways. */
  public record Entry(int first, int count, int run, int length) {}

  /** One field's ports, by run. */
  public record Table(String name, Field field, List<Entry> entries) {}

  /** A pattern, with {@code NONE} for a value that has no position. */
  public record Periodic(
      List<String> offsets, int stride, int body, List<String> tail, int skipped) {}

  /** A client's tables. */
  public record Tables(Client client, List<Table> reads, List<Table> writes) {
    /** Whether a field needs an array, for a block that may or may not skip unwanted outputs. */
    public boolean holds(String field, boolean skipsOutputs) {
      Stream<Field> walked = Stream.concat(reads.stream(), writes.stream()).map(Table::field);
      Stream<Field> always = skipsOutputs ? Stream.of() : client.ports().outputs().stream();
      return Stream.concat(walked, always).anyMatch(it -> it.name().equals(field));
    }
  }

  private final Map<String, Region> regions = new LinkedHashMap<>();
  private final Map<List<Object>, Order> orders = new LinkedHashMap<>();
  private final List<Periodic> patterns = new ArrayList<>();
  private final List<Way> ways = new ArrayList<>();
  private final List<Tables> clients = new ArrayList<>();
  private final Map<String, Entry> decisions = new LinkedHashMap<>();
  private final Map<String, Entry> carried = new LinkedHashMap<>();

  /** The clients are the loader, then the blocks. */
  public Software(List<Client> all, Program program, Netlist netlist) {
    for (Client client : all) {
      List<Table> reads = new ArrayList<>();
      List<Table> writes = new ArrayList<>();
      client.ports().inputs().forEach(it -> add(client, it, run -> client.source(run, it), reads));
      client
          .ports()
          .outputs()
          .forEach(it -> add(client, it, run -> run.outputs().get(it.name()), writes));
      clients.add(new Tables(client, reads, writes));
    }
    for (Turn turn : program.turns()) {
      if (turn.endsStage()) {
        decisions.computeIfAbsent(turn.block(), it -> entry(turn.decisions()));
      }
    }
    netlist.carried().forEach((name, port) -> carried.put(name, entry(port)));
  }

  private void add(
      Client client, Field field, Function<Run, @Nullable Port> portOf, List<Table> into) {
    if (client.runs().stream().anyMatch(run -> portOf.apply(run) != null)) {
      List<Entry> entries = client.runs().stream().map(run -> entry(portOf.apply(run))).toList();
      into.add(new Table(client.name() + "_" + field.name(), field, entries));
    }
  }

  private Entry entry(@Nullable Port port) {
    if (port == null || port.strands().isEmpty()) {
      return new Entry(0, 1, 1, 0);
    }
    List<Way> own = port.strands().stream().map(it -> way(it)).toList();
    if (Collections.indexOfSubList(ways, own) < 0) {
      ways.addAll(own);
    }
    return new Entry(
        Collections.indexOfSubList(ways, own), own.size(), port.run(), port.addresses().length);
  }

  private Way way(Strand strand) {
    Signal signal = strand.signal();
    String name = Memory.nameOf(signal.name());
    Region region = new Region(name, words(), signal.size(), signal.copies());
    Shuffle shuffle = strand.shuffle();
    Order order = shuffle == null ? null : new Order(shuffle, orderWords());
    Pattern rule = strand.pattern();
    Periodic pattern =
        new Periodic(
            spelled(rule.offsets()),
            rule.stride(),
            rule.body(),
            spelled(rule.tail()),
            rule.skipped());
    if (!patterns.contains(pattern)) {
      patterns.add(pattern);
    }
    return new Way(
        regions.computeIfAbsent(name, it -> region),
        signal.copy(),
        shuffle == null
            ? null
            : orders.computeIfAbsent(List.of(shuffle.block(), shuffle.number()), it -> order),
        patterns.indexOf(pattern));
  }

  private static List<String> spelled(int[] positions) {
    return Arrays.stream(positions)
        .mapToObj(it -> it == Pattern.NONE ? "NONE" : Integer.toString(it))
        .toList();
  }

  public List<Region> regions() {
    return List.copyOf(regions.values());
  }

  public int words() {
    return regions.values().stream().mapToInt(it -> it.size * it.users).sum();
  }

  public List<Order> orders() {
    return List.copyOf(orders.values());
  }

  public int orderWords() {
    return orders.values().stream().mapToInt(Order::size).sum();
  }

  public List<String> interleavers() {
    return orders.values().stream().map(it -> it.shuffle.block()).distinct().toList();
  }

  public List<Periodic> patterns() {
    return List.copyOf(patterns);
  }

  public List<Way> ways() {
    return List.copyOf(ways);
  }

  public Tables load() {
    return clients.get(0);
  }

  public List<Tables> blocks() {
    return clients.subList(1, clients.size());
  }

  /** By the block that ends a stage. */
  public Map<String, Entry> decisions() {
    return Collections.unmodifiableMap(decisions);
  }

  /** Where a frame leaves what it passes to the next, by name. */
  public Map<String, Entry> carried() {
    return Collections.unmodifiableMap(carried);
  }
}
