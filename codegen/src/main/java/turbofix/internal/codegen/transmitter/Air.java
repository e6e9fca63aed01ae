package turbofix.internal.codegen.transmitter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import turbofix.internal.model.code.BitEncoder;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Scrambler;
import turbofix.internal.model.duobinary.CoupleEncoder;
import turbofix.internal.model.netlist.BitRole;
import turbofix.internal.model.netlist.Netlist;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.wnra.WnraEncoder;

/** A design's sent bits, taken apart by user. */
final class Air {
  private static final int NOBODY = -1;

  private final Design design;
  private final Netlist netlist;
  private final int[] userOfBit;
  private final int pilots;
  private final int share;

  Air(Design design) {
    this.design = design;
    netlist = design.netlist();
    int frame = design.link().scheme().frame();
    userOfBit = new int[netlist.roles().size()];
    Arrays.setAll(userOfBit, bit -> bit < design.users() * frame ? bit / frame : NOBODY);
    for (BitEncoder encoder : netlist.allEncoders()) {
      if (encoder instanceof Encoder it) {
        assign(it.outputs(), userOf(it));
      } else if (encoder instanceof CoupleEncoder it) {
        assign(it.outputs(), 0);
      } else if (encoder instanceof Scrambler it) {
        assign(it.outputs(), 0);
      }
    }
    List<WnraEncoder> symbolic = symbolEncoders();
    for (int at = 0; at < symbolic.size(); at++) {
      assign(symbolic.get(at).outputs(), at * design.users() / symbolic.size());
    }
    pilots = (int) netlist.sentCount(BitRole.PILOT);
    int[] sent = netlist.sent();
    int symbol =
        design.link().medium().facts().bitsPerSymbol() * design.link().medium().symbolBits();
    share =
        IntStream.range(0, sent.length - pilots)
            .filter(at -> userOfBit[sent[pilots + at]] == 1)
            .findFirst()
            .orElse(sent.length % symbol == 0 ? symbol : 1);
  }

  private void assign(int[] bits, int user) {
    Arrays.stream(bits).forEach(bit -> userOfBit[bit] = user);
  }

  int userOf(Encoder encoder) {
    // A code block may open with fillers, which are nobody's.
    return Arrays.stream(encoder.inputs()).map(bit -> userOfBit[bit]).max().orElseThrow();
  }

  /** By user, then by level. */
  List<WnraEncoder> symbolEncoders() {
    return netlist.allEncoders().stream()
        .filter(WnraEncoder.class::isInstance)
        .map(WnraEncoder.class::cast)
        .toList();
  }

  /** The bits that one user sends before it is the next one's turn. */
  int share() {
    return share;
  }

  /** A user's bits, without the pilots ahead of them and the zeros behind. */
  int[] codeword(int user) {
    return Arrays.stream(netlist.sent()).filter(bit -> userOfBit[bit] == user).toArray();
  }

  /** The length of that with the zeros. */
  int padded() {
    return (netlist.sent().length - pilots) / design.users();
  }

  /** For each step of the pilots, a bit for each user. */
  List<Integer> pilotWords() {
    long[] bits = new long[userOfBit.length];
    for (BitEncoder encoder : pilots == 0 ? List.<BitEncoder>of() : netlist.allEncoders()) {
      encoder.encode(bits);
    }
    List<Integer> words = new ArrayList<>();
    for (int first = 0; first < pilots; first += design.users()) {
      int start = first;
      words.add(
          IntStream.range(0, design.users())
              .map(user -> (int) (bits[netlist.sent()[start + user]] & 1) << user)
              .sum());
    }
    return words;
  }
}
