package turbofix.internal.model.framing;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.SimpleBlock;

/** Adds a received LLR to the soft buffer's value for its bit, and gives the decoders the sum. */
public final class Dematcher extends SimpleBlock {
  public static final String BLOCK = "dematcher";

  /** The setting that gives the format of the sent bits' LLRs. */
  public static final String LLR = BLOCK + ".llr";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting(
                  "llr",
                  "The LLRs of the sent bits, from the demapper or the quantiser; `auto` is `decoder.llr`."),
              new FormatSetting(
                  "buffer",
                  "The soft buffer, which sums a bit's LLRs over repeats and transmissions; `auto` is `decoder.llr`.")),
          "system.receiver=lte-control system.frame=8 transport.bits=60");
    }
  }

  private final long buffered;

  /** The soft buffer holds so many values. */
  Dematcher(Format decoderLlr, Map<String, FormatChoice> choices, long buffered) {
    super(BLOCK, choices, 2);
    this.buffered = buffered;
    List<String> one = List.of("the bit");
    table.llrInput("llr", "a received LLR", table.choose("llr", decoderLlr), one);
    Format buffer = table.choose("buffer", decoderLlr);
    table.llrInput("earlier", "the sum of the bit's earlier LLRs", buffer, one);
    table.llrOutput(
        "buffer",
        "the new sum",
        buffer,
        choices.isEmpty() ? "decoder.llr" : BLOCK + ".buffer",
        one);
    table.llrOutput("combined", "that sum, for the decoders", decoderLlr, one);
  }

  @Override
  protected void bitTrue(Graph graph) {
    Node sum =
        graph.read(signal("llr"), 0).plus(graph.read(signal("earlier"), 0)).store(signal("buffer"));
    graph.write(signal("buffer"), sum);
    graph.write(signal("combined"), sum);
  }

  @Override
  protected void inFloat(Graph graph) {
    Node sum = graph.read(signal("llr"), 0).plus(graph.read(signal("earlier"), 0));
    graph.write(signal("buffer"), sum);
    graph.write(signal("combined"), sum);
  }

  @Override
  public long memoryBits() {
    return buffered * signal("buffer").format().width();
  }

  @Override
  public List<List<String>> facts() {
    return List.of(List.of("soft buffer", buffered + " values"));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the adder of the soft buffer",
        "`buffer` is `earlier` + `llr`, and `combined` is that stored sum in the decoders' format.");
  }
}
