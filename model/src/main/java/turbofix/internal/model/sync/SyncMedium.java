package turbofix.internal.model.sync;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FlatMedium;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.theory.Prediction;

/**
 * One antenna in noise, whose carrier, gain and timing the receiver must find. It does so by EM,
 * with one update after each iteration of its decoders: Noels et al., "A theoretical framework for
 * soft-information-based synchronization in iterative (turbo) receivers", EURASIP JWCN, 2005.
 *
 * @param flat the same link with no offsets
 * @param choices by block, the formats of those that it has
 */
public record SyncMedium(
    FlatMedium flat,
    Offsets offsets,
    Estimation estimation,
    Burst burst,
    MappingSettings mapping,
    Map<String, Map<String, FormatChoice>> choices)
    implements Medium {
  @Override
  public int users() {
    return 1;
  }

  @Override
  public Facts facts() {
    return flat.facts();
  }

  @Override
  public void requireSuitable(CodingScheme scheme) {
    flat.requireSuitable(scheme);
    if (estimation.isActive() && scheme.posteriors() == null) {
      throw new DesignException(
          "sync.estimate",
          "the synchroniser needs a decoder that gives the posteriors of the code bits; set"
              + " system.code to convolutional, pccc or sccc, or sync.estimate = none");
    }
  }

  @Override
  public Optional<String> exitObstacle() {
    return Optional.of(
            "its demapper follows an estimate from the whole frame, which no curve shows")
        .filter(it -> estimation.isActive());
  }

  @Override
  public Wired wire(Assembly assembly) {
    Modulation modulation = flat.modulation();
    int symbols = -Math.floorDiv(-assembly.codeBits(), modulation.bits());
    double rate = assembly.rate(symbols * modulation.bits());
    SyncShape shape =
        new SyncShape(modulation, symbols, offsets, estimation, flat.noiseDensity(0, rate));
    return new SyncWiring(assembly, this, shape, flat.demapper(assembly, rate, headroom())).wire();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return new SyncFrontEnd(design, this, bitTrue);
  }

  @Override
  public List<Prediction> predictions(Design design) {
    return new SyncBounds(this, design).all();
  }

  Map<String, FormatChoice> formats(String block) {
    return Objects.requireNonNull(choices.get(block), block);
  }

  /** How far P may lie above its true value, while the gain is still taken to be 1. */
  private double headroom() {
    return estimation.has(Parameter.GAIN) ? Offsets.GAIN_RANGE * Offsets.GAIN_RANGE : 1;
  }

  /** The largest Es/N0 that a bit-true receiver can be told. */
  double ceiling(DemapperSpec demapper) {
    return flat.ceiling(demapper) / headroom();
  }
}
