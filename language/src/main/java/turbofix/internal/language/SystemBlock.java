package turbofix.internal.language;

import java.util.List;
import java.util.Optional;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.Receiver.Code;
import turbofix.internal.language.Receiver.Medium;
import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.Schedule;

/** Which link it is, its size, and when its blocks run. */
final class SystemBlock extends Block {
  enum Input {
    FILTERED,
    SAMPLES
  }

  final Setting<Receiver> receiver =
      choice(
          "receiver",
          Receiver.TURBO_MUD,
          "A preset, which gives the defaults of `code` and `medium`.");
  final Setting<Code> code =
      declare(
          "code",
          Types.choice(Code.class),
          new Default("the receiver's", design -> Keywords.of(design.get(receiver).code)),
          "The code. `viterbi` is `convolutional` with a Viterbi decoder.");
  final Setting<Medium> medium =
      declare(
          "medium",
          Types.choice(Medium.class),
          new Default("the receiver's", this::usualMedium),
          "What it is sent over. `single` is one user with one antenna.");
  final Setting<Input> input =
      choice(
          "input",
          Input.FILTERED,
          "What the receiver starts from: a matched filter's outputs, or samples and a channel"
              + " estimate, which the blocks `gram` and `matched_filter` then filter.");
  final Setting<Integer> users =
      declare(
          "users",
          Types.WHOLE,
          new Default(
              "4 in each `cdma` medium, 2 in `descriptions` and `long-code`, `mimo.transmit` in `mimo`, else 1",
              this::usualUsers),
          "Users that share the channel, 1 to "
              + ChannelSpec.MAX_USERS
              + ". In `mimo`, the codewords that share the antennas: 1 is vertical coding.");
  final Setting<Integer> frame =
      declare(
          "frame",
          Types.WHOLE,
          new Default(
              "`1024`, or a size that the standard has",
              design -> Standards.usualFrame(code(design))),
          "Bits in each user's frame, any CRC included. In `lte-shared`, the transport block's bits without its CRC.");
  final Setting<Double> iterations =
      declare(
          "iterations",
          Types.NUMBER,
          new Default("5, or 1 with nothing to iterate", design -> iterates(design) ? "5" : "1"),
          "Iterations, with HARQ for each transmission; 5.5 stops a PCCC after its first decoder.");
  final Setting<Exchange> exchange =
      choice("exchange", Exchange.EXTRINSIC, "What the decoders pass on.");
  final Setting<List<String>> order =
      declare(
          "order",
          Types.BLOCK_NAMES,
          "auto",
          "The blocks of one iteration; `auto` runs each once, from the channel inward.");
  final Setting<Crc> crc =
      choice(
          "crc",
          Crc.NONE,
          "The check in the last bits of each frame. `lte-shared` always has `crc24a`.");
  final Setting<EarlyStop> stop =
      choice(
          "stop",
          EarlyStop.NONE,
          "Ends a frame early, once its CRC passes or its decisions stop changing.");

  SystemBlock() {
    super("system");
  }

  /** The settings that say what kind of link it is. */
  List<Setting<?>> kinds() {
    return List.of(receiver, code, medium);
  }

  Code code(Resolver design) {
    if (medium(design).carriesBits()) {
      return design.getIfSet(code);
    }
    design.ruleOut(code, medium);
    return Code.UNCODED;
  }

  Medium medium(Resolver design) {
    return design.getIfSet(medium);
  }

  private String usualMedium(Resolver design) {
    if (!followsUsers(design)) {
      return Keywords.of(design.get(receiver).medium);
    }
    Settings.DETECTOR.settings().forEach(setting -> design.ruleOut(setting, users));
    boolean detects = design.evaluate(users) > 1 || Settings.DETECTOR.isChosen(design);
    return Keywords.of(detects ? Medium.CDMA : design.get(receiver).medium);
  }

  private boolean followsUsers(Resolver design) {
    return !design.isSet(medium) && design.get(receiver) == Receiver.UNCODED;
  }

  private String usualUsers(Resolver design) {
    return switch (followsUsers(design) ? Medium.SINGLE : medium(design)) {
      case CDMA, STBC_CDMA, ASYNC_CDMA, FADING_CDMA -> "4";
      case MIMO -> "mimo.transmit";
      case SINGLE, SYNC, MULTIPATH, STS, ISI, ALAMOUTI, OFDM -> "1";
      default -> Integer.toString(Settings.blockOf(medium(design)).orElseThrow().usualUsers());
    };
  }

  /** Whether the order asks for one antenna's demapper in each iteration. */
  boolean loopsDemapper(Resolver design) {
    return design.get(order).contains(DemapperSpec.BLOCK);
  }

  boolean iterates(Resolver design) {
    Optional<MediumBlock> own = Settings.blockOf(medium(design));
    if (own.isPresent()) {
      return own.get().iterates(design) || code(design).isConcatenated();
    }
    if (medium(design) == Medium.ISI && Settings.EQUALIZER.iteratesAlone(design)) {
      return true;
    }
    if (medium(design).tracks() && Settings.EM.learns(design)) {
      return true;
    }
    boolean hasLoop =
        switch (medium(design)) {
          case SINGLE -> loopsDemapper(design);
          case STS, ALAMOUTI, OFDM -> false;
          default -> true;
        };
    return code(design).isConcatenated() || (code(design).hasSiso() && hasLoop);
  }

  /** For a medium that wires its own inlets. */
  void requireOwnInput(Resolver design) {
    if (design.getIfSet(input) == Input.SAMPLES) {
      throw new DesignException(
          input.name(),
          "the %s medium has only one kind of input; leave out system.input"
              .formatted(Keywords.of(medium(design))));
    }
  }

  void requireOneUserOnSamples(Resolver design) {
    requireOwnInput(design);
    if (design.get(users) != 1) {
      throw new DesignException(
          users.name(),
          "the %s medium takes one codeword; set system.users = 1"
              .formatted(Keywords.of(medium(design))));
    }
  }

  int frame(Resolver design) {
    return Design.requireFrame(design.get(frame));
  }

  /** Drops what was written for another kind of link, where this one has no use for it. */
  void setAsideInherited(Resolver design) {
    // Even where both of its choices are overridden, a preset is checked, and is no error.
    design.evaluate(receiver);
    design.setAsideIfBefore(code, receiver);
    design.setAsideIfBefore(medium, receiver);
    design.setAsideIfChanged(order, kinds());
    if (!iterates(design)) {
      design.setAsideIfChanged(iterations, kinds());
    }
    if (!followsUsers(design) && medium(design) == Medium.SINGLE) {
      design.setAsideIfChanged(users, kinds());
    }
  }

  Crc crc(Resolver design) {
    if (code(design) != Code.LTE_SHARED) {
      return design.get(crc);
    }
    if (design.isSet(crc) && design.get(crc) != Crc.CRC24A) {
      throw new DesignException(
          crc.name(), "LTE's transport block always has a crc24a; leave out system.crc");
    }
    return Crc.CRC24A;
  }

  Schedule schedule(Resolver design) {
    Schedule once = new Schedule(design.get(iterations), design.get(order), design.get(stop));
    return code(design) == Code.LTE_SHARED
        ? Settings.TRANSPORT.overAllTransmissions(design, once)
        : once;
  }
}
