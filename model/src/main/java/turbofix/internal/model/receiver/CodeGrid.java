package turbofix.internal.model.receiver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.Shuffle;
import turbofix.internal.model.netlist.Signal;
import turbofix.internal.model.netlist.Strand;
import turbofix.internal.model.netlist.Wiring;

/**
 * A codeword as its decoders see it: a column for each stream of code bits, a row for each data
 * step, then rows for each encoder's tail. The bits are sent row by row, less those punctured.
 */
final class CodeGrid {
  private final List<Encoder> encoders;
  private final Puncturing puncturing;
  private final @Nullable Shuffle shared;
  private final int rows;
  private final int columns;
  private final PlacedBits sent;

  CodeGrid(String setting, Puncturing puncturing, Encoder encoder) {
    this(setting, puncturing, List.of(encoder), null, false);
  }

  /**
   * With {@code shared}, the later encoders' systematic bits are the first's, in that order.
   *
   * @param jointTails whether the tails share their rows, and are sent as the data steps are
   */
  CodeGrid(
      String setting,
      Puncturing puncturing,
      List<Encoder> encoders,
      @Nullable Shuffle shared,
      boolean jointTails) {
    this.encoders = encoders;
    this.puncturing = puncturing;
    this.shared = shared;
    rows = jointTails ? encoders.get(0).inputs().length : encoders.get(0).dataBits();
    List<int[]> streams = new ArrayList<>();
    for (int part = 0; part < encoders.size(); part++) {
      streams.addAll(
          encoders.get(part).streams(rows).subList(shares(part, 0) ? 1 : 0, width(part)));
    }
    columns = streams.size();
    int[] tails = Wiring.concat(encoders.stream().map(it -> it.after(rows)).toArray(int[][]::new));
    int[] all = Wiring.concat(Wiring.sideBySide(streams, 1), tails);
    int[] bits = puncturing.apply(setting, all, columns, rows);
    int[] kept = IntStream.range(0, period() * columns).filter(this::isKept).toArray();
    int[] tail = IntStream.range(0, encoders.size()).flatMap(this::tail).toArray();
    sent =
        new PlacedBits(
            bits, new Pattern(kept, period() * columns, bits.length - tail.length, tail));
  }

  PlacedBits sent() {
    return sent;
  }

  /** The way of each of an encoder's code bits through a signal about {@link #sent}. */
  List<Strand> strands(Signal signal, Encoder encoder) {
    int part = encoders.indexOf(encoder);
    return IntStream.range(0, width(part))
        .mapToObj(bit -> new Strand(signal, shares(part, bit) ? shared : null, stream(part, bit)))
        .toList();
  }

  private Pattern stream(int part, int bit) {
    int[] offsets =
        IntStream.range(0, period())
            .map(row -> row * columns + column(part, bit))
            .map(position -> isKept(position) ? position : Pattern.NONE)
            .toArray();
    int[] tail = IntStream.range(0, tailSteps(part)).map(at -> inTail(part, at, bit)).toArray();
    int body = shares(part, bit) ? encoders.get(part).dataBits() : rows;
    return new Pattern(offsets, period() * columns, body, tail);
  }

  private IntStream tail(int part) {
    return IntStream.range(0, tailSteps(part) * width(part))
        .map(at -> inTail(part, at / width(part), at % width(part)));
  }

  private int inTail(int part, int step, int bit) {
    return (rows + IntStream.range(0, part).map(this::tailSteps).sum() + step) * columns
        + column(part, bit);
  }

  private int column(int part, int bit) {
    int earlier = IntStream.range(0, part).map(it -> width(it) - (shared == null ? 0 : 1)).sum();
    return shares(part, bit) ? 0 : earlier + bit;
  }

  private boolean shares(int part, int bit) {
    return shared != null && part > 0 && bit == 0;
  }

  private boolean isKept(int position) {
    List<List<Integer>> pattern = puncturing.rows();
    return pattern.isEmpty() || pattern.get(position % columns).get(position / columns) == 1;
  }

  private int period() {
    return puncturing.rows().isEmpty() ? 1 : puncturing.rows().get(0).size();
  }

  private int width(int part) {
    return encoders.get(part).code().outputs();
  }

  private int tailSteps(int part) {
    return encoders.get(part).inputs().length - rows;
  }
}
