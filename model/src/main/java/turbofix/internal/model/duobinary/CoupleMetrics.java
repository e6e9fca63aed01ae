package turbofix.internal.model.duobinary;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.LogSums;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/**
 * The first block of a duo-binary decoder. It puts all that is known of each step in the order of
 * the trellis.
 */
public final class CoupleMetrics extends SimpleBlock {
  static final String BLOCK = "couple_metrics";

  /** A couple's values, A + 2B. */
  static final List<String> VALUES = List.of("AB = 00", "AB = 10", "AB = 01", "AB = 11");

  private static final List<String> PARITIES = List.of("Y", "W");

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, List.of(), CoupleSettings.EXAMPLE);
    }
  }

  CoupleMetrics(CoupleSettings settings) {
    super(BLOCK, Map.of(), 2);
    Format llr = settings.llr();
    Format prior = settings.extrinsic();
    int fraction = Math.max(llr.fraction(), prior.fraction());
    Format metric =
        FormatChoice.holding(prior.toReal(prior.max()) + 2 * llr.toReal(llr.magnitude()), fraction);
    table.llrInput("systematic", "the LLRs of the couple", llr, List.of("A", "B"));
    table.llrInput("llr", "the LLRs of the parity bits", llr, PARITIES);
    table.input("prior", "the other code's costs", prior, VALUES);
    table.derivedOutput(
        "metric",
        "a value's log-weight, less that of 00",
        metric,
        VALUES.subList(1, VALUES.size()));
    table.llrOutput("parities", "the LLRs of the parity bits", llr, null, PARITIES);
  }

  /** It only adds. */
  @Override
  protected void inFloat(Graph graph) {
    bitTrue(graph);
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Node> systematic = graph.read(signal("systematic"));
    List<Node> parities = graph.read(signal("llr"));
    List<Node> costs = graph.read(signal("prior"));
    LogSums.withPriors(costs.stream().map(costs.get(0)::minus).toList(), systematic).stream()
        .skip(1)
        .forEach(it -> graph.write(signal("metric"), it));
    parities.forEach(it -> graph.write(signal("parities"), it));
  }

  /** Declares its outputs as another block's inputs. */
  void feed(SignalTable other) {
    SignalSpec metric = signal("metric");
    other.input(metric.name(), metric.meaning(), metric.format(), metric.labels());
    other.llrInput(
        "parities", "the LLRs of the parity bits", signal("parities").format(), PARITIES);
  }

  @Override
  public List<String> description() {
    return List.of(
        "the metrics of a duo-binary decoder",
        "For AB = 10, 01 and 11, `metric` is the `prior` of 00, less the value's own, less the `systematic` LLR",
        "of each bit that is 1. `parities` repeats `llr`.");
  }
}
