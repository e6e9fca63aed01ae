package turbofix.internal.codegen.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.decoder.DecoderCircuit;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.codegen.view.CoreBlock.Surroundings;
import turbofix.internal.codegen.walk.Memory;
import turbofix.internal.codegen.walk.Quantity;
import turbofix.internal.codegen.walk.Shuffler;
import turbofix.internal.codegen.walk.Source;
import turbofix.internal.codegen.walk.Walker;
import turbofix.internal.codegen.walk.Walkers;
import turbofix.internal.model.lte.GoldSequence;

/** Counts each kind of receiver core, part by part. */
final class ReceiverCircuits {
  private static final String MEMORIES = "frame memories";
  private static final String CONTROL = "control";

  /** The flags of a schedule, a loader and an output port. */
  private static final int FLAGS = 16;

  /** The registers of the transport core that hold a count or a place. */
  private static final int TRANSPORT_COUNTS = 28;

  private ReceiverCircuits() {}

  static Map<String, Circuit> of(TurboView core) {
    int engines = core.engines();
    int metrics = core.siso().metricSetBits();
    boolean crc = core.receiver().stopsOnCrc();
    DecoderCircuit decoder = new DecoderCircuit(core.siso());
    Set<String> stored =
        Set.copyOf(List.of(core.exchanged(), core.receiver().isSoft() ? "data_posterior" : ""));
    // The engines share one tag.
    Surroundings around =
        new Surroundings(core.tagBits() / engines, input -> true, stored::contains, true);
    Circuit sisos =
        new Circuit()
            .add(engines, decoder.core(around))
            .registers(core.byEngine(core.siso().ports().inputBits()));
    if (engines > 1) {
      // Each cut has two metrics that wait and two that are held.
      sisos.registers(4.0 * (engines - 1) * metrics).add(Term.MULTIPLEXER, engines * metrics);
      if (core.spec().code().terminated()) {
        sisos.add(1, decoder.recursion()).registers(3.0 * metrics);
      }
    }
    int crossbar = core.spec().llr().width() + core.keptBits() + core.resultBits();
    Circuit memories =
        new Circuit()
            .memories(engines, core.sampleRows(), core.groupBits())
            .memories(
                engines,
                core.bankDepth(),
                core.keptBits() + (crc ? 2L : 1L) * core.pages() * core.decisionBits())
            .add(
                Term.MULTIPLEXER,
                engines * (Bits.log2(engines) * (double) crossbar + core.llrBits()))
            .add(Term.MULTIPLEXER, core.tailsBits())
            .registers(core.heldBits() + (core.overlaps() ? core.factBits() : 0));
    Circuit control =
        new Circuit()
            .control(5.0 * core.placeBits() + 3.0 * core.receiver().stageBits() + FLAGS)
            .control(crc ? core.byEngine(core.receiver().crcBits()) : 0)
            .add(Term.ADDER, 4.0 * core.placeBits() + core.byEngine(core.bankBits()) / 2.0)
            .add(
                Term.TABLE,
                core.receiver().sizes().size() * (core.frameBits() + core.sizeRowBits()) / 2.0)
            .registers(core.receiver().resizable() ? core.sizeRowBits() : 0);
    Map<String, Circuit> parts = new LinkedHashMap<>();
    parts.put(engines == 1 ? "engine" : engines + " engines", sisos);
    parts.put(MEMORIES, memories);
    parts.put(CONTROL, control);
    return parts;
  }

  static Map<String, Circuit> of(TransportView core) {
    Map<String, Circuit> parts = new LinkedHashMap<>();
    Surroundings withoutPriors = new Surroundings(1, it -> !it.equals("prior"), it -> true, false);
    core.demappers().forEach((name, it) -> parts.put(name, it.circuit(withoutPriors)));
    DecoderView siso = core.siso();
    int extrinsic = siso.ports().field("prior").width();
    parts.put(
        "soft buffer",
        new Circuit()
            .memories(3, core.rows(), core.buffer().width())
            .add(Term.ADDER, core.sumBits())
            .casts(1, core.toBuffer())
            .casts(2, core.toDecoder())
            .add(
                Term.MULTIPLEXER,
                4.0 * core.buffer().width() + 9.0 * core.rowBits() + core.symbolLlrBits() * 2.5)
            .registers(core.llr().width() + (double) core.rowBits()));
    // It is the decoder's top module, which puts a window's results back in order.
    parts.put(
        "decoder",
        siso.circuit(
                new Surroundings(
                    siso.ports().tuserBits(), it -> true, "data_extrinsic"::equals, true))
            .buffer(siso.spec().window(), extrinsic + 2)
            .skid(extrinsic + 2));
    parts.put(
        MEMORIES, new Circuit().memory(core.rows(), extrinsic).memory(core.receiver().frame(), 1));
    parts.put(
        CONTROL,
        new Circuit()
            .control(
                TRANSPORT_COUNTS * core.countBits()
                    + 2.0 * core.receiver().stageBits()
                    + core.receiver().crcBits()
                    + FLAGS)
            .control(core.scrambles() ? 2.0 * GoldSequence.LENGTH : 0)
            .add(Term.ADDER, 2.0 * TRANSPORT_COUNTS * core.countBits())
            .add(Term.TABLE, core.permutations().size() * (double) core.countBits()));
    return parts;
  }

  static Map<String, Circuit> of(GeneralReceiverView core) {
    ReceiverPorts ports = core.receiver();
    Map<String, Circuit> parts = new LinkedHashMap<>();
    Readers readers = new Readers(ports.design().netlist());
    core.hardware()
        .views()
        .forEach(
            (name, block) ->
                parts.put(
                    name,
                    block.circuit(
                        core.walkers().around(name, (pin, at) -> readers.isRead(name, pin, at)))));
    Circuit control =
        new Circuit()
            .control(3.0 * ports.stageBits() + core.clearBits() + FLAGS)
            .control(ports.stopsOnCrc() ? ports.users() * ports.crcBits() : 0)
            .registers(ports.stopsOnCrc() ? 0 : core.walkers().decisions().rowBits())
            .registers(ports.hasMatrix() ? ports.control("matrix").bits() : 0)
            .registers(2.0 * (ports.resultBits() - ports.stageBits()))
            .skid(core.outputWordBits());
    Circuit memories = new Circuit();
    for (Walker walker : core.walkers().all()) {
      control.add(1, counts(walker));
      if (walker.hasQueue()) {
        control.buffer(core.queueDepth(walker), walker.bitsOf(walker.tag()));
      }
      for (Shuffler shuffler : walker.shufflers()) {
        parts
            .computeIfAbsent(shuffler.shuffle().block(), name -> new Circuit())
            .add(1, addresses(core.interleaver(shuffler.shuffle())));
      }
      memories.add(Term.MULTIPLEXER, (double) walker.crossbarBits());
    }
    core.walkers().memories().stream()
        .filter(it -> !core.walkers().readers(it).isEmpty())
        .forEach(it -> memories.add(1, banks(core.walkers(), it)));
    parts.put(MEMORIES, memories);
    parts.put(CONTROL, control);
    return parts;
  }

  /** A signal's banks, with the choice of their client and of a cleared row. */
  private static Circuit banks(Walkers walkers, Memory memory) {
    if (memory.shifts()) {
      return new Circuit().registers(memory.readBusBits());
    }
    int clients = walkers.readers(memory).size() + walkers.writers(memory).size();
    return new Circuit()
        .memories(memory.allBanks(), memory.rows(), memory.width())
        .add(
            Term.MULTIPLEXER,
            (clients - (memory.cleared() ? 1.0 : 2.0)) * memory.users() * memory.rowBits())
        .add(Term.MULTIPLEXER, memory.cleared() ? memory.writeBusBits() / 2.0 : 0);
  }

  /** A walker's counts, and the tables and registers of the places that follow from them. */
  private static Circuit counts(Walker walker) {
    Circuit circuit = new Circuit();
    int sides = (walker.feeds().isEmpty() ? 0 : 1) + (walker.stored().isEmpty() ? 0 : 1);
    circuit.control(sides * (walker.fetch().bits() + walker.runBits() + 1.0));
    circuit.registers(walker.lead() * walker.bitsOf(walker.quantities(walker.fetch())));
    circuit.registers(walker.bitsOf(walker.fed()));
    walker.feeds().forEach(it -> circuit.registers(it.heldBits()));
    for (Quantity quantity : walker.quantities()) {
      for (Quantity.Arm arm : quantity.arms()) {
        circuit.add(
            Term.TABLE,
            (arm.rule().otherEntries().size() + arm.rule().exceptions().size())
                * (double) quantity.bits());
      }
    }
    for (Source.Split split : walker.dividers()) {
      int adders =
          split.source().equals(walker.fetch()) || split.source().equals(walker.store())
              ? 1
              : Long.bitCount(split.reciprocal()) + 1;
      circuit.registers(split.bits()).add(Term.ADDER, (double) adders * split.source().bits());
    }
    return circuit;
  }

  /** One user's addresses. A receiver moves no data to interleave it. */
  private static Circuit addresses(InterleaverView view) {
    int bits = view.ports().stepBits();
    return view.addressing().equals("rom")
        ? new Circuit().rom(view.spec().size(), bits).control(bits)
        : new Circuit().control(2.0 * bits).add(Term.ADDER, 2.0 * bits);
  }
}
