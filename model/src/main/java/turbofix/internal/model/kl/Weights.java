package turbofix.internal.model.kl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.OpeningBlock;
import turbofix.internal.model.step.SignalTable;

/** Shrinks each coefficient by the share of its variance that is not noise. */
public final class Weights extends OpeningBlock {
  public static final String BLOCK = "kl_weights";

  /** Below this, a coefficient counts for nothing at any noise level that the format holds. */
  private static final double FAINTEST_DB = -120;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("noise_db", "N0, in dB."),
              new FormatSetting("weight", "A coefficient's weight. Unsigned.")),
          Analysis.EXAMPLE);
    }
  }

  private final Smoothing smoothing;
  private final FunctionTable shortfall;

  Weights(Smoothing smoothing, SignalSpec given, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 4, smoothing.opening() != null);
    this.smoothing = smoothing;
    List<String> labels = smoothing.labels(smoothing.rank());
    table.input("coefficient", "a projection of the observations", given.format(), labels);
    Format noise = table.choose("noise_db", Format.signed(9, 1));
    table.input("noise_db", "N0, in dB", noise, List.of("N0"));
    Format weight = table.choose("weight", Format.unsigned(11, 10));
    FormatChoice.requireOne(BLOCK + ".weight", weight);
    shortfall =
        DesignException.about(
            BLOCK + ".noise_db",
            "for " + noise.shape(),
            () ->
                FunctionTable.of(
                    db -> 1 / (1 + Decibels.ratio(db)),
                    noise.fraction(),
                    (long) Math.ceil(Math.scalb(-FAINTEST_DB, noise.fraction())),
                    weight));
    table.inner(
        "weight", "s / (s + N0)", "weight", SignalTable.numbered("coefficient", labels.size() / 2));
    table.output(
        "weighed", "the coefficient times its weight", given.format(), given.setting(), labels);
  }

  /** In dB, one short table serves every strength and noise level. */
  @Override
  protected void bitTrue(Graph graph, Node opening) {
    List<Complex> coefficients = Complex.grouped(graph.read(signal("coefficient")), 2);
    Node noise = graph.read(signal("noise_db"), 0);
    int places = signal("weight").format().fraction();
    Map<List<Long>, Node> known = new HashMap<>();
    for (int at = 0; at < coefficients.size(); at++) {
      Node weight =
          known
              .computeIfAbsent(
                  List.of(decibels(true, at), decibels(false, at)),
                  strengths -> {
                    Node first = graph.constant(strengths.get(0), noise.fraction());
                    Node later = graph.constant(strengths.get(1), noise.fraction());
                    Node margin = opening.select(first, later).minus(noise);
                    Node less = margin.abs().lookUp("shortfall", shortfall, places);
                    return margin.isNegative().select(less, graph.constant(1, 0).minus(less));
                  })
              .store(signal("weight"));
      coefficients.get(at).times(weight).parts().forEach(it -> graph.write(signal("weighed"), it));
    }
  }

  private long decibels(boolean opening, int coefficient) {
    double db = Math.max(FAINTEST_DB, Decibels.of(smoothing.strength(opening, coefficient)));
    return Math.round(Math.scalb(db, signal("noise_db").format().fraction()));
  }

  @Override
  protected void inFloat(Graph graph, boolean opening) {
    List<Node> parts = graph.read(signal("coefficient"));
    Node noise = graph.read(signal("noise_db"), 0).times(Math.log(10) / 10).exp();
    for (int at = 0; at < parts.size(); at++) {
      double strength = smoothing.strength(opening, at / 2);
      graph.write(signal("weighed"), parts.get(at).times(strength).over(noise.plus(strength)));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the weights of a channel's %s coefficients".formatted(smoothing.rank()),
        "A step is one window. `weighed` is `coefficient` times s / (s + N0), where s is a constant: the",
        "variance that the channel gives that coefficient.");
  }
}
