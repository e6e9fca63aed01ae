package turbofix.internal.model.direction;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.BlockKind.FormatSetting;
import turbofix.internal.model.step.Complex;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Rom;
import turbofix.internal.model.step.SignalTable;
import turbofix.internal.model.step.SimpleBlock;

/** Correlates a snapshot with each column of a {@link Dictionary}. */
public final class Correlator extends SimpleBlock {
  public static final String BLOCK = "correlator";

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(
          BLOCK,
          List.of(
              new FormatSetting("sample", "An element's sample."),
              new FormatSetting("entry", "An entry of the dictionary."),
              new FormatSetting("correlation", "A column's correlation with a snapshot.")),
          "system.medium=array array.elements=3 array.grid=8 array.snapshots=3");
    }
  }

  private final Rom columns;

  /** Its formats hold samples of this power. */
  Correlator(Dictionary dictionary, double power, Map<String, FormatChoice> choices) {
    super(BLOCK, choices, 4);
    double largest = 3.5 * Math.sqrt(power);
    Format sample = table.choose("sample", FormatChoice.holding(largest, 7));
    table.input("sample", "a snapshot, x", sample, SignalTable.vector("x", dictionary.elements()));
    double[] entries = CommonOps_ZDRM.transpose(dictionary.columns(), null).data;
    int width = 2 * dictionary.elements();
    double[][] rows = new double[dictionary.size()][];
    Arrays.setAll(rows, it -> Arrays.copyOfRange(entries, it * width, (it + 1) * width));
    columns =
        new Rom(
            "dictionary", "The dictionary", table.choose("entry", Format.signed(14, 12)), rows, 1);
    Format result =
        table.choose("correlation", FormatChoice.holding(largest * dictionary.elements(), 9));
    table.output("correlation", "a^H x", result, BLOCK + ".correlation", List.of("Re", "Im"));
  }

  @Override
  protected void bitTrue(Graph graph) {
    List<Complex> x = Complex.grouped(graph.read(signal("sample")), 2);
    List<Complex> a = Complex.grouped(graph.read(columns), 2);
    Complex.sum(Complex.each(x.size(), n -> a.get(n).dot(x.get(n))))
        .parts()
        .forEach(it -> graph.write(signal("correlation"), it));
  }

  /** A column is the powers of its second entry, so this is Horner's rule. */
  @Override
  protected void inFloat(Graph graph) {
    List<Complex> x = Complex.grouped(graph.read(signal("sample")), 2);
    Complex turn = Complex.grouped(graph.read(columns), 2).get(1).conjugate();
    Complex sum = x.get(x.size() - 1);
    for (int n = x.size() - 2; n >= 0; n--) {
      sum = sum.times(turn).plus(x.get(n));
    }
    sum.parts().forEach(it -> graph.write(signal("correlation"), it));
  }

  @Override
  public List<String> description() {
    return List.of(
        "the correlation of a snapshot with %s directions".formatted(columns.rows()),
        "Step i of each %s gives the sum of conj(a[n]) x[n], where a[n] has the phase pi n (2 i / %1$s - 1)."
            .formatted(columns.rows()));
  }
}
