package turbofix.internal.model.descriptions;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/**
 * Turns what is known of each description's index into priors for the other's: Yang's (7) to (11).
 */
public final class LlrTransfer extends SimpleBlock {
  public static final String BLOCK = "transfer";
  private static final int BITS = IndexAssignment.BITS;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(new FormatSetting("metric", "The logarithm of a level's probability.")),
          "system.medium=descriptions system.code=uncoded system.frame=12 ofdm.tones=8 ofdm.taps=2 descriptions.particles=4");
    }
  }

  private final IndexAssignment assignment;
  private final LogSums.Sizing sizing;

  LlrTransfer(IndexAssignment assignment, Format llr, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 7);
    this.assignment = assignment;
    List<String> bits =
        IntStream.range(0, 2 * BITS)
            .mapToObj(it -> "bit %s of description %s".formatted(it % BITS, it / BITS))
            .toList();
    table.llrInput("extrinsic", "what a bit's own link says of it", llr, bits);
    double largest = BITS * llr.toReal(llr.max()) + Math.log(1 << BITS);
    Format metric = table.choose("metric", FormatChoice.holding(largest, llr.fraction() + 1));
    table.inner(
        "metric",
        "an index's share of each of its levels",
        "metric",
        SignalTable.numbered("index", 2 << BITS));
    sizing = new LogSums.Rule(MaxStar.TABLE, false).over(BLOCK + ".metric", metric);
    table.llrOutput("prior", "what the other description says of a bit", llr, null, bits);
    table.llrOutput("posterior", "both together", llr, null, bits);
  }

  /** Only {@link LogSums} has arithmetic to speak of, and that has both forms. */
  @Override
  protected void inFloat(Graph graph) {
    transfer(graph, (weight, logShare) -> weight.plus(logShare));
  }

  @Override
  protected void bitTrue(Graph graph) {
    int places = sizing.fraction();
    transfer(
        graph,
        (weight, logShare) ->
            weight
                .plus(graph.constant(Math.round(Math.scalb(logShare, places)), places))
                .store(signal("metric")));
  }

  private void transfer(Graph graph, BiFunction<Node, Double, Node> share) {
    List<Node> llrs = graph.read(signal("extrinsic"));
    LogSums sums = new LogSums(graph, sizing, false);
    List<int[]> pairs = assignment.pairs();
    for (int description = 0; description < 2; description++) {
      int to = description;
      int from = 1 - to;
      List<Node> likelihoods =
          LogSums.withPriors(
              Collections.nCopies(1 << BITS, graph.constant(0, 0)),
              llrs.subList(from * BITS, (from + 1) * BITS));
      List<Node> shares =
          Node.each(
              1 << BITS,
              it ->
                  share.apply(
                      likelihoods.get(it), -StrictMath.log((double) assignment.sharing(from, it))));
      List<Node> levels = pairs.stream().map(it -> shares.get(it[from])).toList();
      for (int bit : IntStream.range(0, BITS).toArray()) {
        Node prior = sums.llr(levels, level -> pairs.get(level)[to] >> bit & 1);
        graph.write(signal("prior"), prior);
        graph.write(signal("posterior"), prior.plus(llrs.get(to * BITS + bit)));
      }
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the transfer of LLRs between two descriptions of %s levels"
            .formatted(assignment.pairs().size()),
        "A step is one sample. An index's probability is shared evenly by its levels, and a bit's `prior` is the max*",
        "of the levels in which it is 0, less that of the others, by the other description's `extrinsic` alone.");
  }
}
