package turbofix.internal.model.blind;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.isi.PatternMetrics;
import turbofix.internal.model.isi.Window;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/** Turns an estimate of N0 into the 1 / N0 that the equaliser takes. It has one step. */
public final class NoiseInverter extends SimpleBlock {
  public static final String BLOCK = "noise_inverter";

  /** The float estimate stays above this, even where the samples fit perfectly. */
  private static final double LEAST_NOISE = 1e-12;

  private static final int INDEX_BITS = 7;

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("noise", "The estimate of N0, which is twice the noise variance.")),
          Estimation.EXAMPLE + "simplified");
    }
  }

  private final Reciprocal reciprocal;

  public NoiseInverter(Window window, Format inverse, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 4);
    int fraction = window.noiseFraction() + INDEX_BITS;
    Format noise = table.choose("noise", Window.unsigned(2 * Estimation.PEAK_POWER, fraction));
    table.input("noise", "the estimate of N0", noise, List.of("N0"));
    String setting = PatternMetrics.BLOCK + ".inverse_noise";
    reciprocal = new Reciprocal(noise, INDEX_BITS, FormatChoice.requireOne(setting, inverse));
    table.mantissa("mantissa", reciprocal, List.of("N0"));
    table.output("inverse_noise", "1 / N0", inverse, setting, List.of("1 / N0"));
  }

  @Override
  protected void bitTrue(Graph graph) {
    SignalSpec inverse = signal("inverse_noise");
    Node noise = graph.read(signal("noise"), 0).atLeast(1);
    graph.write(inverse, noise.invert("noise", reciprocal, signal("mantissa"), inverse));
  }

  @Override
  protected void inFloat(Graph graph) {
    Node noise = graph.read(signal("noise"), 0).max(graph.real(LEAST_NOISE));
    graph.write(signal("inverse_noise"), graph.real(1).over(noise));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the reciprocal of a blind equaliser's noise estimate",
        "`inverse_noise` is 1 / `noise`, where a `noise` of 0 counts as one step.");
  }
}
