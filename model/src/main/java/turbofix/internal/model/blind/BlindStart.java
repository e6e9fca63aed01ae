package turbofix.internal.model.blind;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.FunctionTable;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.isi.WindowBlock;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/**
 * The first guess of a blind receiver. One tap and the noise each get a share of the samples' mean
 * power. Its last word holds the guess for the frame.
 */
public final class BlindStart extends SimpleBlock {
  public static final String BLOCK = "blind_start";

  /** A guess need not be precise, and this keeps its table short. */
  private static final int POWER_FRACTION = 5;

  private static final int SHARE_BITS = 8;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sum", "The samples' energy so far."),
              new FormatSetting("power", "Their mean power, which addresses a table of roots.")),
          Estimation.EXAMPLE + "simplified");
    }
  }

  /**
   * A design's choice of the guess.
   *
   * @param tap the one that is not zero
   * @param share of the mean power, both that tap's square and the noise variance
   */
  public record Guess(int tap, double share) {}

  private final Estimation estimation;
  private final Guess guess;
  private final FunctionTable roots;

  public BlindStart(Estimation estimation, Guess guess, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 4);
    this.estimation = estimation;
    this.guess = guess;
    estimation.declareSample(table);
    table.choose("sum", estimation.sum(estimation.sample().fraction() + 2));
    table.inner("energy", "the sum of r^2", "sum", List.of("energy"));
    Format power = table.choose("power", Window.unsigned(Estimation.PEAK_POWER, POWER_FRACTION));
    table.inner("power", "that sum over the frame's length", "power", List.of("power"));
    estimation.declareTaps(table);
    estimation.declareNoise(table);
    Format tap = estimation.tap().with(Overflow.SATURATE);
    roots =
        DesignException.about(
            BLOCK + ".power",
            "for the first guess",
            () ->
                FunctionTable.of(
                    it -> Math.sqrt(guess.share * it), power.fraction(), power.max(), tap));
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node power = estimation.mean(graph, energy(graph), 1).store(signal("power"));
    writeTaps(graph, power.lookUp("root", roots, estimation.tap().fraction()));
    graph.write(
        signal("noise"), power.times(WindowBlock.constant(graph, 2 * guess.share, SHARE_BITS)));
  }

  @Override
  protected void inFloat(Graph graph) {
    Node variance = energy(graph).times(guess.share / estimation.window().steps());
    writeTaps(graph, variance.sqrt());
    graph.write(signal("noise"), variance.times(2));
  }

  private Node energy(Graph graph) {
    Node sample = graph.read(signal("sample"), 0);
    Node before = graph.state(signal("energy")).get(0);
    return graph.carry(signal("energy"), List.of(before.plus(sample.times(sample)))).get(0);
  }

  private void writeTaps(Graph graph, Node only) {
    for (int tap = 0; tap <= estimation.memory(); tap++) {
      graph.write(signal("taps"), tap == guess.tap ? only : graph.constant(0, 0));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the first guess of a blind equaliser",
        "v is %s times the sum of r^2 so far, over the frame's %s samples. Tap %s is the root of v, the"
            .formatted((float) guess.share, estimation.window().steps(), guess.tap),
        "other `taps` are 0, and `noise` is N0 = 2 v. The frame's last word holds the guess.");
  }
}
