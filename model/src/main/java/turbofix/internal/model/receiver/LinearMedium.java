package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.LinearChannel;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.filter.FilterShape;
import turbofix.internal.model.modulation.Modulation;

/**
 * Bit-interleaved coded modulation on a complex linear channel, received symbol by symbol. The
 * users share a vector's symbols evenly, and each has neighbouring ones.
 */
public record LinearMedium(
    int users, Modulation modulation, LinearChannel channel, SymbolReceiver receiver)
    implements Medium {
  public LinearMedium {
    if (users < 1 || channel.symbols() % users != 0) {
      throw new DesignException(
          "system.users",
          "%s streams cannot be shared evenly by %s codewords; system.users must divide %s"
              .formatted(channel.symbols(), users, channel.symbols()));
    }
    if (receiver.firstFilter() == Filter.ZERO_FORCING
        && channel.observations() < channel.symbols()) {
      throw new DesignException(
          "detector.start",
          "zero forcing cannot separate %s symbols with %s observations; use linear-mmse"
              .formatted(channel.symbols(), channel.observations()));
    }
  }

  @Override
  public Wired wire(Assembly assembly) {
    return new LinearWiring(this, assembly).wire();
  }

  /** The last inlet may be what a baseline is told. */
  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    Optional<ChannelEstimator> estimator =
        Optional.ofNullable(design.link().filtering()).map(Link.Filtering::estimator);
    FilterShape.Strength strength = Objects.requireNonNull(design.filter()).strength();
    LinearFrontEnd.Knowledge knowledge =
        (point, frame, truth, inlets) -> {
          estimator.ifPresent(
              it ->
                  it.train(
                      design,
                      bitTrue,
                      point,
                      frame,
                      truth,
                      List.of(inlets).subList(1, inlets.length)));
          if (receiver.averagesCoupling()) {
            double noise = strength.noise().applyAsDouble(point.ebn0Db());
            inlets[inlets.length - 1][0] = channel.meanCoupling() / (noise * noise);
          }
          return truth.matrices();
        };
    return new LinearFrontEnd(design, bitTrue, channel, modulation, receiver.isTold(), knowledge);
  }

  /** The complex noise variance N0, where a sent bit carries {@code rate} data bits. */
  public double noiseDensity(double ebn0Db, double rate) {
    return channel.countedEnergy() / (modulation.bits() * rate * Decibels.ratio(ebn0Db));
  }

  @Override
  public boolean hasFixedModel() {
    return receiver.detector().type().isBitTrue();
  }

  @Override
  public Facts facts() {
    return new Facts(
        modulation.bits(),
        channel.fades(),
        "Eb/N0 per data bit of " + channel.snrDefinition(),
        "N0 = %s / (%s rate Eb/N0) in each complex sample, for symbols of unit energy"
            .formatted((float) channel.countedEnergy(), modulation.bits()),
        Optional.of(
            channel.fades()
                ? Facts.FADES
                : "the streams' gains differ, and the curves are averages over all streams"));
  }
}
