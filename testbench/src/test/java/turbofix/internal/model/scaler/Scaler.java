package turbofix.internal.model.scaler;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.Step;
import turbofix.internal.model.step.StepBlock;

/** Scales each LLR by a gain of about 0.7. */
public final class Scaler implements StepBlock {
  /** Its registration. */
  public static final class Kind implements BlockKind.OnLlrs {
    @Override
    public String name() {
      return "scaler";
    }

    @Override
    public List<FormatSetting> formats() {
      return List.of(new FormatSetting("product", "An LLR times the gain."));
    }

    @Override
    public StepBlock create(Format llr, Map<String, FormatChoice> choices) {
      return new Scaler(llr, choices);
    }
  }

  private final SignalTable table;
  private final Step step;

  private Scaler(Format llr, Map<String, FormatChoice> choices) {
    List<String> one = List.of("the bit");
    table = new SignalTable("scaler", choices);
    table.choose("product", Format.signed(llr.width() + 2, llr.fraction() + 2));
    table.llrInput("llr", "L", llr, one);
    table.inner("product", "L times 45/64", "product", one);
    table.llrOutput("scaled", "the product, as an LLR", llr, one);
    step = new Step("scaler", table.signals(), this::bitTrue, this::inFloat);
  }

  private void bitTrue(Graph graph) {
    Node llr = graph.read(table.get("llr"), 0);
    Node product = llr.times(graph.constant(45, 6)).store(table.get("product"));
    graph.write(table.get("scaled"), product);
  }

  private void inFloat(Graph graph) {
    graph.write(table.get("scaled"), graph.read(table.get("llr"), 0).times(45.0 / 64));
  }

  @Override
  public Step step() {
    return step;
  }

  @Override
  public Map<String, Format> signals() {
    return table.formats();
  }

  @Override
  public List<String> description() {
    return List.of("the LLR scaler", "`scaled` is `llr` times 45/64.");
  }

  @Override
  public int usualStages() {
    return 2;
  }
}
