package turbofix.internal.model.bcjr;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.trellis.Trellis;

/**
 * The trellis of a channel, and what its three blocks have in common. A state is the last symbols'
 * bits, with the newest lowest, and a branch's label is its pattern of the {@link Window}. A frame
 * may start and end in any state, since the metrics give no gain to symbols outside it.
 *
 * @param metric the format of the branch metrics
 * @param prior that of the decoders' LLRs
 */
public record IsiTrellis(
    Window window, Trellis trellis, Format metric, Format prior, LogSums.Rule rule) {
  public static final int MAX_STATE_BITS = 8;

  /** Refuses one of too many states. */
  public static Trellis of(Window window) {
    int bits = window.channel().bits();
    int stateBits = bits * window.channel().memory();
    if (stateBits > MAX_STATE_BITS) {
      throw new DesignException(
          "isi.taps",
          ("a memory of %s, with %s bit%s at a time, gives a trellis of 2^%s states, and the BCJR"
                  + " equaliser can have %s; shorten the channel, or set equalizer.type = graph")
              .formatted(
                  window.channel().memory(),
                  bits,
                  bits == 1 ? "" : "s",
                  stateBits,
                  1 << MAX_STATE_BITS));
    }
    int states = 1 << stateBits;
    List<Trellis.Branch> branches = new ArrayList<>();
    for (int recent = 0; recent < states << bits; recent++) {
      int pattern = 0;
      for (int path = 0; path < window.delays().size(); path++) {
        int symbol = (recent >> (window.delays().get(path) * bits)) % (1 << bits);
        pattern |= symbol << (path * bits);
      }
      branches.add(new Trellis.Branch(recent >> bits, recent % states, pattern));
    }
    return new Trellis(states, branches, Trellis.ANY_STATE, Trellis.ANY_STATE);
  }

  List<String> stateLabels() {
    return SignalTable.numbered("state", trellis.states());
  }

  /** Declares the inputs {@code metric} and {@code prior}. */
  void declareBranches(SignalTable table) {
    List<String> patterns = SignalTable.numbered("pattern", trellis.labelCount());
    table.input("metric", "a pattern's log-likelihood", metric, patterns);
    table.llrInput("prior", "the prior LLRs of the newest bits", prior, window.newBitLabels());
  }
}
