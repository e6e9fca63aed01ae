package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.codegen.view.CoreBlock.Surroundings;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.step.Graph;

/** A core's memories, and a walker for each of their clients. */
public record Walkers(List<Memory> memories, List<Walker> all) {
  /** A signal gets a memory only if it is written, and then read or passed to the next frame. */
  public static Walkers of(List<Client> clients, Program program, Netlist netlist) {
    Map<String, List<List<Route>>> reads = new LinkedHashMap<>();
    Map<String, List<List<Route>>> writes = new LinkedHashMap<>();
    for (Client client : clients) {
      add(
          client.ports().inputs().stream()
              .flatMap(it -> client.reads(it).stream())
              .flatMap(List::stream),
          reads);
      add(client.ports().outputs().stream().flatMap(it -> client.writes(it).stream()), writes);
    }
    Set<String> early =
        program.readEarly(netlist).stream().map(Memory::nameOf).collect(Collectors.toSet());
    netlist
        .carried()
        .values()
        .forEach(it -> reads.putIfAbsent(Memory.nameOf(it.signal()), List.of()));
    writes.keySet().retainAll(reads.keySet());
    List<List<String>> pairs = InPlace.pairs(clients, program, netlist, writes.keySet());
    Map<String, Memory> memories = new LinkedHashMap<>();
    for (String name : writes.keySet()) {
      List<String> held =
          pairs.stream().filter(it -> it.contains(name)).findFirst().orElse(List.of(name));
      if (!memories.containsKey(name)) {
        boolean cleared = held.stream().anyMatch(early::contains);
        Memory memory =
            Memory.of(
                String.join("_and_", held), groupsOf(held, reads), groupsOf(held, writes), cleared);
        held.forEach(it -> memories.put(it, memory));
      }
    }
    List<Walker> walkers = clients.stream().map(it -> new Walker(it, memories)).toList();
    return new Walkers(memories.values().stream().distinct().toList(), walkers);
  }

  private static List<List<Route>> groupsOf(
      List<String> names, Map<String, List<List<Route>>> all) {
    return names.stream().flatMap(it -> all.getOrDefault(it, List.of()).stream()).toList();
  }

  private static void add(Stream<Route> routes, Map<String, List<List<Route>>> groups) {
    routes
        .collect(Collectors.groupingBy(Route::memory, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, group) -> groups.computeIfAbsent(name, it -> new ArrayList<>()).add(group));
  }

  public Walker named(String client) {
    return all.stream().filter(it -> it.name().equals(client)).findFirst().orElseThrow();
  }

  /** The last has the memory whenever none of the others is busy. */
  public List<Walker> readers(Memory memory) {
    return all.stream().filter(it -> it.read().contains(memory)).toList();
  }

  public List<Walker> writers(Memory memory) {
    return all.stream().filter(it -> it.written().contains(memory)).toList();
  }

  /** The memory that holds a port's signal. */
  public Memory holding(Port port) {
    String name = Memory.nameOf(port.signal());
    return memories.stream().filter(it -> it.name().equals(name)).findFirst().orElseThrow();
  }

  public Memory decisions() {
    return named(Client.UNLOAD).read().get(0);
  }

  /** The cycles that it takes to clear the memories that need it, all at once. */
  public int clearedRows() {
    return memories.stream().filter(Memory::cleared).mapToInt(Memory::rows).max().orElse(0);
  }

  /** How a block's walker uses it. */
  public Surroundings around(String block, BiPredicate<Graph.Pin, Integer> isRead) {
    Walker walker = named(block);
    return new Surroundings(
        walker.taggedBits(),
        walker::gets,
        walker::keeps,
        walker.written().contains(decisions()),
        isRead);
  }
}
