package turbofix.internal.model.filter;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** Lays the gains from pairs of antennas out as the matrix H of Alamouti's code. */
public final class AlamoutiMatrix extends SimpleBlock {
  public static final String BLOCK = "alamouti_matrix";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), "system.medium=alamouti em.estimator=known em.receive=2");
    }
  }

  private final int receive;

  /** Its gains have the format of the matched filter's {@code channel}. */
  public AlamoutiMatrix(int transmit, int receive, SignalSpec channel) {
    super(BLOCK, Map.of(), 1);
    this.receive = receive;
    List<String> gains =
        IntStream.range(0, transmit * receive)
            .mapToObj(it -> "h[%s][%s]".formatted(it % receive, it / receive))
            .toList();
    table.input("gain", "a gain between two antennas", channel.format(), SignalTable.parts(gains));
    table.output("channel", "the matrix, H", channel.format(), Gram.CHANNEL, channel.labels());
  }

  /** It only moves values and changes their signs. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> gains = Complex.grouped(graph.read(signal("gain")), 2);
    for (int at = 0; at < gains.size(); at++) {
      int from = at / receive;
      Complex partner = gains.get((from ^ 1) * receive + at % receive);
      Complex second =
          from % 2 == 0 ? new Complex(partner.re().negated(), partner.im()) : partner.conjugate();
      Complex.flat(List.of(gains.get(at), second))
          .forEach(it -> graph.write(signal("channel"), it));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the channel matrix of Alamouti's code",
        "`gain` goes by transmit antenna, then by receive antenna. `channel` is H by columns. A receive antenna",
        "has the rows [h1, h2] and [-conj(h2), conj(h1)] for each pair of transmit antennas.");
  }
}
