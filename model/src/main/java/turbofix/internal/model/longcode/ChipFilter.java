package turbofix.internal.model.longcode;

import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** The filter of the chip equaliser, Li's (37), for all users. */
public final class ChipFilter extends SimpleBlock {
  public static final String BLOCK = "chip_filter";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "An antenna's sample."),
              new FormatSetting("weight", "A tap of a user's filter."),
              new FormatSetting("chip", "The filter's output.")),
          "system.medium=long-code system.code=uncoded system.users=1 channel.chips=[[1,2]] long_code.estimator=known"
              + " long_code.gain=2 long_code.antennas=2 long_code.spread=2 long_code.rays=2");
    }
  }

  ChipFilter(int users, int taps, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 4);
    table.input(
        "sample",
        "a sample of the window, y",
        table.choose("sample", Format.signed(8, 4)),
        SignalTable.vector("y", taps));
    table.input(
        "weight",
        "a tap, f",
        table.choose("weight", Format.signed(9, 7)),
        SignalTable.vector("f", users * taps));
    table.output(
        "chip",
        "a user's chip",
        table.choose("chip", Format.signed(8, 6)),
        BLOCK + ".chip",
        SignalTable.parts(SignalTable.numbered("user", users)));
  }

  @Override
  protected void bitTrue(Graph graph) {
    filter(graph, Complex::dot);
  }

  @Override
  protected void inFloat(Graph graph) {
    filter(graph, (weight, sample) -> sample.times(weight.conjugate()));
  }

  private void filter(Graph graph, BinaryOperator<Complex> term) {
    List<Complex> y = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> f = Complex.grouped(graph.read(signal("weight")), 2);
    for (int first = 0; first < f.size(); first += y.size()) {
      List<Complex> own = f.subList(first, first + y.size());
      Complex.sum(Complex.each(y.size(), at -> term.apply(own.get(at), y.get(at))))
          .parts()
          .forEach(it -> graph.write(signal("chip"), it));
    }
  }

  @Override
  public List<String> description() {
    return List.of(
        "the filter of a chip equaliser",
        "A step is one chip. `sample` is a window by time, then by antenna, and `weight` has each user's taps for",
        "this step in the same order. A user's `chip` is the sum of conj(f) y.");
  }
}
