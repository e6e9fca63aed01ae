package turbofix.internal.model.scaler;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;
import turbofix.internal.model.step.StepBlock;

/** Scales each LLR by a gain of about 0.7. */
public final class Scaler extends SimpleBlock {
  /** Its registration. */
  public static final class Kind extends BlockKind.OnLlrs {
    public Kind() {
      super("scaler", List.of(new FormatSetting("product", "An LLR times the gain.")));
    }

    @Override
    public StepBlock create(Format llr, Map<String, FormatChoice> choices) {
      return new Scaler(llr, choices);
    }
  }

  private Scaler(Format llr, Map<String, FormatChoice> choices) {
    super("scaler", choices, 2);
    List<String> one = List.of("the bit");

    table.choose("product", Format.signed(llr.width() + 2, llr.fraction() + 2));
    table.llrInput("llr", "L", llr, one);
    table.inner("product", "L times 45/64", "product", one);
    table.llrOutput("scaled", "the product, as an LLR", llr, one);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node llr = graph.read(signal("llr"), 0);
    Node product = llr.times(graph.constant(45, 6)).store(signal("product"));
    graph.write(signal("scaled"), product);
  }

  @Override
  protected void inFloat(Graph graph) {
    graph.write(signal("scaled"), graph.read(signal("llr"), 0).times(45.0 / 64));
  }

  @Override
  public List<String> description() {
    return List.of("the LLR scaler", "`scaled` is `llr` times 45/64.");
  }
}
