package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.fixedpoint.Cordic;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;

/**
 * A {@link Cordic} within a bit-true step. Each stage is exact until it stores its vector in the
 * signal {@code cordic}, and its angle in {@code cordic_angle}. A step can use it once.
 */
public final class CordicGraph {
  /** The integer bits that the vectors need beyond the input's, so that no stage can saturate. */
  public static final int GROWTH_BITS = 3;

  private static final int GAIN_FRACTION = 14;

  /** A vector's angle in turns, and its length. Both are exact values on their way to a signal. */
  public record Polar(Node angle, Node length) {}

  private final Cordic cordic;
  private final SignalSpec vector;
  private final SignalSpec angle;

  /**
   * Adds its signals to a block's table, which must have chosen the format {@code cordic}.
   *
   * @param vectors names those that turn together
   */
  public CordicGraph(Cordic cordic, SignalTable table, List<String> vectors) {
    this.cordic = cordic;
    List<String> stages = SignalTable.numbered("stage", cordic.stages());
    List<String> labels =
        stages.stream().flatMap(it -> vectors.stream().map(name -> name + " in " + it)).toList();
    angle = table.derived("cordic_angle", "an angle, in turns", cordic.angle(), stages);
    vector = table.inner("cordic", "a vector, as it turns", "cordic", SignalTable.parts(labels));
  }

  /** The automatic format of the vectors, for inputs in a format. */
  public static Format vectorFormat(Format input, int guardBits) {
    int whole = input.width() - input.fraction() + GROWTH_BITS;
    int most = Math.min(FormatChoice.MAX_FRACTION, FormatChoice.MAX_WIDTH - whole);
    int fraction = Math.min(input.fraction() + guardBits, most);
    return Format.signed(whole + fraction, fraction).with(Rounding.HALF_UP);
  }

  /** Turns each pair of a real and an imaginary part by up to half a turn either way. */
  public List<Node> rotate(Graph graph, List<Node> parts, Node turns) {
    if (Math.scalb((double) turns.range().magnitude(), -turns.fraction()) > 0.5) {
      throw new IllegalArgumentException("a CORDIC takes an angle from -1/2 to 1/2 turn");
    }
    List<Node> turned = parts;
    Node left = turns;
    for (int stage = 0; stage < cordic.stages(); stage++) {
      left = left.store(angle);
      Node clockwise = left.isNegative().named("clockwise_" + stage);
      turned = turn(turned, stage, clockwise);
      // Each stage moves toward zero, so it can overshoot by no more than its own angle.
      long size = cordic.turn(stage);
      left =
          left.plus(signedTurn(graph, stage, clockwise))
              .knownAtLeast(Math.min(left.range().low() + size, -size))
              .knownAtMost(Math.max(left.range().high() - size, size));
    }
    return turned.stream().map(it -> shrunk(graph, it)).toList();
  }

  /** Turns a vector onto the real axis. That of no length has the angle 0. */
  public Polar measure(Graph graph, Node real, Node imaginary) {
    List<Node> turned = List.of(real, imaginary);
    Node sum = graph.constant(0, cordic.fraction());
    for (int stage = 0; stage < cordic.stages(); stage++) {
      Node clockwise = turned.get(1).negated().isNegative().named("clockwise_" + stage);
      turned = turn(turned, stage, clockwise);
      sum = sum.plus(signedTurn(graph, stage, clockwise)).store(angle);
    }
    Node length = turned.get(0);
    Node hasLength = length.negated().isNegative().named("has_length");
    return new Polar(hasLength.select(sum, graph.constant(0, 0)), shrunk(graph, length.atLeast(0)));
  }

  private List<Node> turn(List<Node> parts, int stage, Node clockwise) {
    List<Node> next = new ArrayList<>();
    for (int at = 0; at < parts.size(); at += 2) {
      Node x = parts.get(at);
      Node y = parts.get(at + 1);
      Node acrossX = clockwise.select(y, y.negated());
      Node acrossY = clockwise.select(x.negated(), x);
      next.add((stage == 0 ? acrossX : x.plus(acrossX.scaled(1 - stage))).store(vector));
      next.add((stage == 0 ? acrossY : y.plus(acrossY.scaled(1 - stage))).store(vector));
    }
    return next;
  }

  /** The stage's angle, positive if the vector turns clockwise. */
  private Node signedTurn(Graph graph, int stage, Node clockwise) {
    long size = cordic.turn(stage);
    return clockwise.select(
        graph.constant(size, cordic.fraction()), graph.constant(-size, cordic.fraction()));
  }

  private Node shrunk(Graph graph, Node grown) {
    long inverse = Math.round(Math.scalb(1 / cordic.gain(), GAIN_FRACTION));
    return grown.times(graph.constant(inverse, GAIN_FRACTION));
  }
}
