package turbofix.internal.study.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.study.report.Numbers;

/** The moves of the SISO decoders: their algorithm, their windows and their metrics. */
final class DecoderMoves {
  static final String METRIC = "decoder.metric";
  static final String BRANCH = "decoder.branch";
  static final String NORMALIZATION = "decoder.normalization";

  private static final String MAX_STAR = "decoder.max_star";
  private static final String SCALE = "decoder.scale";
  private static final String WINDOW = "decoder.window";
  private static final String START = "decoder.window_start";
  private static final String TRAINING = "decoder.training";
  private static final double SCALE_STEP = 1 / 16.0;

  private final DecoderSpec spec;
  private final DecoderSettings settings;
  private final Format metric;
  private final Format branch;
  private final List<Move> moves = new ArrayList<>();

  private DecoderMoves(DecoderSpec spec, Map<String, Format> formats) {
    this.spec = spec;
    settings = spec.settings();
    metric = Objects.requireNonNull(formats.get(METRIC));
    branch = Objects.requireNonNull(formats.get(BRANCH));
  }

  /** All of a design's SISO decoders have the same settings. One without any has no moves. */
  static List<Move> of(LoadedDesign design) {
    return design
        .design()
        .link()
        .scheme()
        .sisoDecoder()
        .map(spec -> new DecoderMoves(spec, SignalFormats.of(design)).all())
        .orElse(List.of());
  }

  /** Metrics take their binary point from the inputs, so they are no ordinary signals. */
  static boolean isMetric(String setting) {
    return setting.equals(METRIC) || setting.equals(BRANCH);
  }

  private List<Move> all() {
    algorithm();
    windows();
    metrics();
    return moves;
  }

  private void algorithm() {
    for (MaxStar form : MaxStar.values()) {
      String name = Keywords.of(form);
      // Max-Log-MAP overstates its outputs, so it comes with its usual scale and leaves without.
      boolean rescales = (form == MaxStar.MAX) != (settings.maxStar() == MaxStar.MAX);
      // Which correction is best depends on the metrics' step, so those are tried again and again.
      Map<String, String> change = Map.of(MAX_STAR, name);
      moves.add(rescales ? Move.choice(name, change) : Move.tuning(change));
      if (rescales) {
        String scale = form == MaxStar.MAX ? "0.75" : "1";
        moves.add(Move.choice(name + " rescaled", Map.of(MAX_STAR, name, SCALE, scale)));
        // In a multiuser loop, both forms do best with less.
        double shifted = settings.scale() + (form == MaxStar.MAX ? -2 : 2) * SCALE_STEP;
        moves.add(
            Move.choice(name + " shifted", Map.of(MAX_STAR, name, SCALE, Numbers.plain(shifted))));
      }
    }
    for (double step : List.of(-SCALE_STEP, SCALE_STEP)) {
      double scale = Math.rint((settings.scale() + step) / SCALE_STEP) * SCALE_STEP;
      moves.add(Move.tuning(Map.of(SCALE, Numbers.plain(scale))));
    }
    // This shrinks the small values most, which are the ones that are overstated.
    moves.add(
        Move.tuning(
            Map.of(
                "decoder.extrinsic", settings.extrinsic().with(Rounding.TOWARD_ZERO).toString())));
  }

  private void windows() {
    int window = settings.window();
    int training = settings.training();
    boolean trains = window > 0 && settings.windowStart() == WindowStart.TRAINING;
    if (window > 0) {
      moves.addAll(
          Move.lengths(
              WINDOW + " " + settings.windowStart(),
              spec.window(),
              next ->
                  trains && (training > next || training == window)
                      ? Map.of(WINDOW, next.toString(), TRAINING, next.toString())
                      : Map.of(WINDOW, next.toString())));
    }
    if (trains) {
      moves.addAll(Move.lengths(TRAINING, training, next -> Map.of(TRAINING, next.toString())));
    }
    for (String length : List.of("16", "32", "64")) {
      moves.add(
          Move.choice(
              "trained " + length, Map.of(WINDOW, length, START, "training", TRAINING, length)));
    }
    if (window == 0 || trains) {
      for (String length : List.of("64", "128")) {
        moves.add(Move.choice("untrained " + length, Map.of(WINDOW, length, START, "previous")));
      }
    }
    if (window > 0) {
      moves.add(Move.choice("other start", Map.of(START, trains ? "previous" : "training")));
    }
  }

  private void metrics() {
    int width = metric.width();
    int fraction = metric.fraction();
    String point = settings.metric().fraction() == null ? "auto" : Integer.toString(fraction);
    int range = branch.width() - fraction;
    moves.add(Move.down(BRANCH, range, Map.of(BRANCH, signed(branch.width() - 1, "auto"))));
    moves.add(Move.up(BRANCH, range, Map.of(BRANCH, signed(branch.width() + 1, "auto"))));
    if (settings.branch().width() == null) {
      // One bit less only adds a saturation; two also narrow the state metrics.
      moves.add(
          Move.choice("clipped branches", Map.of(BRANCH, signed(branch.width() - 2, "auto"))));
    }
    if (spec.isModulo()) {
      moves.add(Move.choice("safe metrics", Map.of(METRIC, signed("auto", point))));
      for (int fewer : List.of(2, 3)) {
        moves.add(
            Move.choice(
                "subtract " + fewer,
                Map.of(NORMALIZATION, "subtract", METRIC, signed(width - fewer, point))));
      }
    } else {
      moves.add(
          Move.choice("modulo", Map.of(NORMALIZATION, "modulo", METRIC, signed("auto", point))));
      moves.add(Move.down(METRIC, width - fraction, Map.of(METRIC, signed(width - 1, point))));
      moves.add(Move.up(METRIC, width - fraction, Map.of(METRIC, signed(width + 1, point))));
    }
    // More fraction bits than the inputs have make the max* correction finer.
    moves.add(Move.up(METRIC + " step", fraction, withPoint(1, fraction + 1)));
    if (settings.metric().fraction() != null) {
      moves.add(Move.down(METRIC + " step", fraction, withPoint(-1, fraction - 1)));
      moves.add(Move.tuning(withPoint(0, "auto")));
    }
  }

  private Map<String, String> withPoint(int moreBits, Object point) {
    return Map.of(
        METRIC,
        signed(spec.isModulo() ? "auto" : (Object) (metric.width() + moreBits), point),
        BRANCH,
        settings.branch().width() == null ? "auto" : signed(branch.width() + moreBits, "auto"));
  }

  static String signed(Object width, Object fraction) {
    return width.equals("auto") && fraction.equals("auto")
        ? "auto"
        : "s(" + width + "," + fraction + ")";
  }
}
