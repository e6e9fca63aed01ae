package turbofix.internal.model.modulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Step;

/** The soft mapper, from a symbol's LLRs to its mean and variance. */
public final class MapperSpec implements MappingBlock {
  public static final String BLOCK = "mapper";

  public static final Format UNREAD_VARIANCE = Format.unsigned(5, 2);

  /** Its registration. */
  public static final class Kind extends BlockKind {
    public Kind() {
      super(BLOCK, FORMATS, EXAMPLE + " demapper.estimate=conventional");
    }

    @Override
    public String templates() {
      return "mapping";
    }
  }

  private final PointSpec points;
  private final MomentSpec moments;

  private final Step step;

  /** The detector that follows decides {@code soft} and {@code variance}. */
  public MapperSpec(
      Modulation modulation, MappingSettings settings, Format prior, Format soft, Format variance) {
    this(modulation, settings, prior, soft, variance, MappingSignals.DETECTOR);
  }

  /** The same, where they are settings of another block. */
  public MapperSpec(
      Modulation modulation,
      MappingSettings settings,
      Format prior,
      Format soft,
      Format variance,
      String reader) {
    this(modulation, settings, prior, soft, variance, reader, UnaryOperator.identity());
  }

  /** For a reader that takes the means alone, and so has no setting for the variance. */
  public static MapperSpec ofMeans(
      Modulation modulation, MappingSettings settings, Format prior, Format soft, String reader) {
    UnaryOperator<SignalSpec> unset = MappingSignals.withoutVariance(reader);
    return new MapperSpec(modulation, settings, prior, soft, UNREAD_VARIANCE, reader, unset);
  }

  private MapperSpec(
      Modulation modulation,
      MappingSettings settings,
      Format prior,
      Format soft,
      Format variance,
      String reader,
      UnaryOperator<SignalSpec> amend) {
    points = PointSpec.of(BLOCK, modulation, settings, prior, 0, prior.fraction());
    moments = MomentSpec.of(BLOCK, points, settings.weight(), soft, variance);
    List<SignalSpec> table =
        MappingSignals.ofMapper(points, moments, reader).stream().map(amend).toList();
    step =
        new Step(
            BLOCK,
            table,
            new FixedMapping(table, points, null, false, moments)::record,
            new FloatMapping(
                    table, points.modulation(), Labelling.GRAY, false, false, Spread.POSTERIOR)
                ::record);
  }

  @Override
  public PointSpec points() {
    return points;
  }

  @Override
  public boolean estimates() {
    return true;
  }

  @Override
  public Step step() {
    return step;
  }

  @Override
  public List<String> description() {
    return List.of(
        "the %s soft mapper".formatted(Keywords.of(points().modulation())),
        "`soft` and `variance` are a symbol's mean and variance under the LLRs of its bits. A step is",
        "one symbol, with its bits in the order in which they are sent.");
  }

  @Override
  public int usualStages() {
    return 9;
  }

  @Override
  public Map<String, Format> signals() {
    Map<String, Format> signals = new LinkedHashMap<>();
    signals.put("prior", points().prior());
    signals.put("point", points().point());
    signals.put("metric", points().metric());
    moments.addSignals(signals);
    return signals;
  }
}
