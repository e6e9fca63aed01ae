package turbofix.internal.codegen.walk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Strand;

/**
 * Finds the pairs of soft values that can share a memory, because a block overwrites each value of
 * one with the other's once it has read it.
 */
final class InPlace {
  private final List<Client> clients;
  private final Program program;

  private InPlace(List<Client> clients, Program program) {
    this.clients = clients;
    this.program = program;
  }

  /** Each pair has the names of two of the stored signals, and no signal is in two pairs. */
  static List<List<String>> pairs(
      List<Client> clients, Program program, Netlist netlist, Set<String> stored) {
    Set<String> free = new HashSet<>(stored);
    netlist.inlets().forEach(it -> free.remove(Memory.nameOf(it.port().signal())));
    InPlace search = new InPlace(clients, program);
    List<List<String>> pairs = new ArrayList<>();
    for (Run run : program.turns().stream().map(it -> program.runsOf(it).get(0)).toList()) {
      for (Signal read : aboutBits(run.inputs().values().stream(), netlist)) {
        for (Signal written : aboutBits(run.outputs().values().stream(), netlist)) {
          List<String> pair = List.of(Memory.nameOf(read.name()), Memory.nameOf(written.name()));
          if (free.containsAll(pair) && search.fit(read, written)) {
            free.removeAll(pair);
            pairs.add(pair);
          }
        }
      }
    }
    return pairs;
  }

  private static List<Signal> aboutBits(Stream<Port> ports, Netlist netlist) {
    return ports
        .filter(it -> IntStream.of(it.addresses()).anyMatch(at -> netlist.bitOfAddress()[at] >= 0))
        .flatMap(it -> it.strands().stream().limit(1).map(Strand::signal))
        .sorted(Comparator.comparing(Signal::name))
        .toList();
  }

  /**
   * Follows two iterations after the opening, step by step, and sees that no read is overwritten.
   */
  private boolean fit(Signal one, Signal other) {
    if (one.name().equals(other.name())
        || one.size() != other.size()
        || one.copies() != other.copies()) {
      return false;
    }
    List<Signal> both = List.of(one, other);
    // By signal, the places at which the other has been written since.
    List<BitSet> lost = List.of(new BitSet(), new BitSet());
    for (Turn turn : Stream.concat(program.turns().stream(), program.loop().stream()).toList()) {
      Client client = clientOf(turn);
      for (int run = turn.first(); run <= turn.last(); run++) {
        List<Access> accesses = accesses(client, run, both);
        if (accesses.stream().filter(it -> it.writes).map(Access::signal).distinct().count() > 1
            || !keepsValues(accesses, run, one.size(), lost)) {
          return false;
        }
      }
    }
    return true;
  }

  private record Access(Route route, int signal, boolean writes) {}

  /** The reads come first. */
  private static List<Access> accesses(Client client, int run, List<Signal> both) {
    List<String> names = both.stream().map(it -> Memory.nameOf(it.name())).toList();
    return Stream.concat(
            client.ports().inputs().stream()
                .flatMap(it -> client.reads(it).stream().flatMap(List::stream))
                .map(it -> new Access(it, names.indexOf(it.memory()), false)),
            client.ports().outputs().stream()
                .flatMap(it -> client.writes(it).stream())
                .map(it -> new Access(it, names.indexOf(it.memory()), true)))
        .filter(it -> it.signal >= 0 && it.route.ports().containsKey(run))
        .toList();
  }

  private static boolean keepsValues(List<Access> accesses, int run, int size, List<BitSet> lost) {
    int steps = accesses.isEmpty() ? 0 : accesses.get(0).route.steps();
    for (int step = 0; step < steps; step++) {
      for (Access access : accesses) {
        int beats = access.route.beats();
        for (int beat = step * beats; beat < (step + 1) * beats; beat++) {
          int place = access.route.place(run, beat, size);
          if (place != Pattern.NONE && access.writes) {
            lost.get(access.signal).clear(place);
            lost.get(1 - access.signal).set(place);
          } else if (place != Pattern.NONE && lost.get(access.signal).get(place)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private Client clientOf(Turn turn) {
    return clients.stream().filter(it -> it.name().equals(turn.block())).findFirst().orElseThrow();
  }
}
