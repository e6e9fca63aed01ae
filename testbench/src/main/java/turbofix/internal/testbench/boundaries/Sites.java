package turbofix.internal.testbench.boundaries;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.fixedpoint.Tamper;
import turbofix.internal.model.engine.ReceiverProbe;

/**
 * Finds a device's casts and tables as its model first uses them, and hands every value to a
 * handler. It knows no block: the signals' tables say all that it needs.
 */
final class Sites implements ReceiverProbe {
  interface Handler {
    /**
     * Returns what the device goes on with.
     *
     * @param site null for a value that has no boundaries
     * @param rank the signal's place in the dataflow; -1 for a table
     */
    long handle(@Nullable Site site, int rank, Value value);
  }

  private final Handler handler;
  private final Value value = new Value();
  private final Map<String, Probe> blocks = new HashMap<>();
  private final Map<String, Site> sites = new LinkedHashMap<>();
  private int signals;

  Sites(Handler handler) {
    this.handler = handler;
  }

  /** A device that is one block gives it no name. */
  @Override
  public Probe block(String name) {
    return blocks.computeIfAbsent(name, Block::new);
  }

  List<Goal> goals() {
    return sites.values().stream().flatMap(site -> site.goals.stream()).toList();
  }

  private final class Block implements Probe {
    private final String prefix;
    private final List<SignalSpec> table = new ArrayList<>();
    private final Map<String, Signal> byName = new HashMap<>();
    private final Map<String, LongBinaryOperator> lookups = new HashMap<>();
    private @Nullable Rounds rounds;

    Block(String name) {
      prefix = name.isEmpty() ? "" : name + ".";
    }

    @Override
    public @Nullable Consumer<Sample> watch(SignalSpec signal) {
      return null;
    }

    @Override
    public Tamper tamper(SignalSpec spec) {
      Signal signal = byName.get(spec.name());
      if (signal == null) {
        table.add(spec);
        signal = new Signal(this, spec, signals++);
        byName.put(spec.name(), signal);
      }
      signal.slot = 0;
      return signal;
    }

    @Override
    public @Nullable LongBinaryOperator tamper(String name, int entries) {
      // A table of one entry, such as Max-Log-MAP's correction, is none in hardware.
      return entries == 1 ? null : lookups.computeIfAbsent(name, it -> lookup(name, entries));
    }

    private LongBinaryOperator lookup(String name, int entries) {
      Site site = new TableSite(prefix + name + " table", entries);
      sites.put(site.name, site);
      return (index, entry) -> {
        value.raw = index;
        value.stored = entry;
        return handler.handle(site, -1, value);
      };
    }

    /** A model declares all of its signals before it stores any value. */
    @Nullable Site[] sitesOf(SignalSpec spec) {
      // Within a receiver, a block's input is what another has already cast.
      if (!prefix.isEmpty() && spec.role() == SignalSpec.Role.INPUT) {
        return new Site[1];
      }
      if (rounds == null) {
        rounds = new Rounds(table);
      }
      int[] sorts = rounds.sortOfEachSlot(spec);
      @Nullable Site[] bySlot = new Site[sorts.length];
      for (int slot = 0; slot < sorts.length; slot++) {
        String round = sorts[slot] == sorts[0] ? "" : " in round " + sorts[slot];
        bySlot[slot] =
            sites.computeIfAbsent(prefix + spec.name() + round, it -> new CastSite(it, spec));
      }
      return bySlot;
    }
  }

  private final class Signal implements Tamper {
    private final Block block;
    private final SignalSpec spec;
    private final int rank;
    private @Nullable Site[] bySlot = {};
    private int slot;

    Signal(Block block, SignalSpec spec, int rank) {
      this.block = block;
      this.spec = spec;
      this.rank = rank;
    }

    @Override
    public long apply(long stored, long raw, int rawFraction) {
      if (bySlot.length == 0) {
        bySlot = block.sitesOf(spec);
      }
      Site site = bySlot[slot];
      slot = slot + 1 == bySlot.length ? 0 : slot + 1;
      return handler.handle(site, rank, value.set(spec.format(), stored, raw, rawFraction));
    }

    @Override
    public long entry(long stored, int fraction) {
      return handler.handle(null, rank, value.set(spec.format(), stored, stored, fraction));
    }
  }
}
