package turbofix.internal.language;

import static turbofix.internal.language.Settings.CHANNEL;
import static turbofix.internal.language.Settings.DECODER;
import static turbofix.internal.language.Settings.SYSTEM;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.framing.Dematcher;
import turbofix.internal.model.framing.ScrambledScheme;
import turbofix.internal.model.lte.ControlScheme;
import turbofix.internal.model.lte.GoldSequence;
import turbofix.internal.model.lte.SharedScheme;
import turbofix.internal.model.lte.Transport;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Schedule;

/** How LTE sends a transport block, or a control channel's bits. */
final class TransportBlock extends Block {
  enum Core {
    RUN_TIME,
    FIXED
  }

  private static final int MAX_BITS = 1 << 21;
  private static final int MAX_TRANSMISSIONS = 8;

  private final Setting<OptionalInt> bits =
      declare(
          "bits",
          Types.wholeOr("auto", 1, MAX_BITS),
          "auto",
          "The bits of one transmission: G, or E in `lte-control`. `auto` gives a rate of about 1/2, or 1/3 in `lte-control`.");
  private final Setting<List<Integer>> rv =
      declare(
          "rv",
          Types.wholes("", 0, 3),
          "0",
          "The redundancy version; or for HARQ, a list with that of each transmission.");
  private final Setting<Integer> layers =
      whole(
          "layers",
          1,
          "NL, 1 to 4: the transport block's layers, and 2 with transmit diversity. It affects only how the code blocks share G.");
  private final Setting<Integer> qm =
      declare(
          "qm",
          Types.WHOLE,
          "2",
          "With `channel.modulation = bpsk`, which stands for a demapper of your own: the bits of its symbols.");
  private final Setting<OptionalInt> softBits =
      declare(
          "soft_bits",
          Types.wholeOr("none", 1, Integer.MAX_VALUE),
          "none",
          "NIR, the soft buffer's size for a transport block; `none` for no limit.");
  private final Setting<List<Integer>> scrambling =
      declare(
          "scrambling",
          Types.wholes("none", 0, Integer.MAX_VALUE),
          "none",
          "c_init of the scrambling sequence: one for all transmissions, or one for each.");

  private final Setting<Core> core =
      choice(
          "core",
          Core.RUN_TIME,
          "Whether the receiver core of `lte-shared` is told each transmission's size, rate, version and modulation, or is built for the design's.");

  TransportBlock() {
    super("transport");
  }

  CodingScheme shared(Resolver design) {
    Standards.requireOpenLoop(design, "LTE's dematcher");
    int check = Crc.CRC24A.length();
    int frame = design.get(SYSTEM.frame, 1, Design.MAX_FRAME - check) + check;
    int layerCount = design.get(layers, 1, 4);
    int symbolBits = symbolBits(design);
    Transport transport =
        new Transport(
            design.get(bits).orElse(roundedUp(2 * frame, layerCount * symbolBits)),
            design.get(rv),
            layerCount,
            symbolBits,
            design.get(softBits),
            design.get(scrambling),
            design.get(core) == Core.RUN_TIME);
    int iterations = design.get(SYSTEM.iterations).intValue();
    return scrambled(
        design,
        new SharedScheme(frame, transport, iterations, DECODER.decoder(design), formats(design)),
        transport.bits());
  }

  CodingScheme control(Resolver design) {
    Standards.requireOpenLoop(design, "LTE's dematcher");
    int frame = SYSTEM.frame(design);
    int sent = design.get(bits).orElse(roundedUp(3 * frame, modulation(design).bits()));
    Transport.requireWhole(sent, modulation(design).bits(), 1);
    return scrambled(
        design,
        new ControlScheme(
            frame, sent, design.get(Settings.VITERBI.wrap), DECODER.llr(design), formats(design)),
        sent);
  }

  /** The overrides with which a design sends the same bits in BPSK. */
  List<String> kept(Resolver design, Design built) {
    int sent = built.netlist().sent().length / built.link().scheme().transmissions();
    return switch (SYSTEM.code(design)) {
      case LTE_SHARED -> List.of(bits.name() + "=" + sent, qm.name() + "=" + symbolBits(design));
      case LTE_CONTROL -> List.of(bits.name() + "=" + sent);
      default -> List.of();
    };
  }

  /** The schedule of a frame, given that of one transmission. */
  Schedule overAllTransmissions(Resolver design, Schedule once) {
    int transmissions = design.get(rv).size();
    if (transmissions > MAX_TRANSMISSIONS) {
      throw new DesignException(
          rv.name(),
          "HARQ takes at most %s transmissions, not %s"
              .formatted(MAX_TRANSMISSIONS, transmissions));
    }
    int most = Schedule.MAX_ITERATIONS / transmissions;
    if (transmissions > 1 && (once.iterations() % 1 != 0 || once.iterations() > most)) {
      throw new DesignException(
          SYSTEM.iterations.name(),
          "with %s transmissions, system.iterations must be a whole number up to %s"
              .formatted(transmissions, most));
    }
    return new Schedule(transmissions * once.iterations(), once.order(), once.stop());
  }

  private int symbolBits(Resolver design) {
    if (modulation(design) != Modulation.BPSK) {
      design.ruleOut(qm, CHANNEL.modulation);
      return modulation(design).bits();
    }
    if (!List.of(2, 4, 6, 8).contains(design.get(qm))) {
      throw new DesignException(
          qm.name(), "LTE's symbols have 2, 4, 6 or 8 bits, not " + design.get(qm));
    }
    return design.get(qm);
  }

  private static Modulation modulation(Resolver design) {
    if (design.get(CHANNEL.modulation) == Modulation.PSK8) {
      throw new DesignException(
          CHANNEL.modulation.name(), "LTE has no psk8; the nearest are qpsk and qam16");
    }
    return design.get(CHANNEL.modulation);
  }

  private static Map<String, FormatChoice> formats(Resolver design) {
    return Settings.step(Dematcher.BLOCK).formats(design);
  }

  private static int roundedUp(int count, int unit) {
    return -Math.floorDiv(-count, unit) * unit;
  }

  private CodingScheme scrambled(Resolver design, CodingScheme plain, int sent) {
    List<Integer> inits = design.get(scrambling);
    if (inits.size() > 1 && inits.size() != plain.transmissions()) {
      throw new DesignException(
          scrambling.name(),
          "transport.scrambling has %s values; give one, or one for each of the %s transmissions"
              .formatted(inits.size(), plain.transmissions()));
    }
    int[] sequence =
        inits.stream().flatMapToInt(init -> Arrays.stream(GoldSequence.of(init, sent))).toArray();
    return inits.isEmpty() ? plain : new ScrambledScheme(plain, sequence);
  }
}
