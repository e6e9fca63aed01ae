package turbofix.internal.model.sensing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.BitlessMedium;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.SideInlets;
import turbofix.internal.model.theory.Prediction;

/**
 * Some slots of a sensor {@link Network}. There is no receiver: a frame's one inlet is its outcome.
 *
 * @param opportunistic whether the best gains send, or sensors that are fixed in advance
 * @param backOff null where sensors hear each other at once
 */
public record SensingMedium(
    Network network, boolean opportunistic, @Nullable BackOff backOff, int slots)
    implements BitlessMedium {
  private static final String BITS = "bits_per_slot";
  private static final String JOULES = "joules_per_slot";
  private static final String EFFICIENCY = "bits_per_joule";

  @Override
  public boolean hasFixedModel() {
    return false;
  }

  @Override
  public Map<String, String> floatParts() {
    return Map.of("network", "it models a protocol's energy, and processes no signal");
  }

  @Override
  public List<Activation> runs(Assembly assembly) {
    List<Measure> measures =
        List.of(
            Measure.mean(EFFICIENCY, "a frame's bits over its joules", "bit/J"),
            Measure.mean(BITS, "the bits of a slot", "bit"),
            Measure.mean(JOULES, "the energy of a slot", "J"),
            Measure.mean("collisions", "the share of slots in which several send", ""));
    List<Measure> shown = measures.subList(0, backOff == null ? 3 : 4);
    Port outcome =
        assembly.inlet(
            "outcome",
            "a measure",
            SideInlets.WIDE,
            measures.stream().map(Measure::name).toList(),
            1);
    assembly.setGauge(
        new Gauge() {
          @Override
          public List<Measure> measures() {
            return shown;
          }

          @Override
          public Reader watch(Frame frame) {
            return values -> System.arraycopy(frame.values(outcome), 0, values, 0, values.length);
          }
        });
    return List.of();
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    return (point, frame, bits, inlets) -> {
      UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.FADING);
      double[] means = inlets[0];
      Arrays.fill(means, 0);
      for (int slot = 0; slot < slots; slot++) {
        double[] outcome = slot(Decibels.ratio(point.ebn0Db()), random);
        IntStream.range(0, outcome.length).forEach(at -> means[at + 1] += outcome[at] / slots);
      }
      means[0] = means[1] == 0 ? 0 : means[1] / means[2];
    };
  }

  private double[] slot(double snr, UniformRandomProvider random) {
    int count = opportunistic ? 0 : network.transmitters();
    for (double time = exponential(random);
        opportunistic && time < network.sensors();
        time += exponential(random)) {
      count++;
    }
    double[] gains = new double[count];
    Arrays.setAll(gains, at -> exponential(random));
    if (backOff != null) {
      return backOff.contend(network, gains, snr, random);
    }
    Arrays.sort(gains);
    double best = Arrays.stream(gains, Math.max(0, count - network.transmitters()), count).sum();
    return new double[] {network.bits(network.slot(), snr * best), network.joules(count)};
  }

  private static double exponential(UniformRandomProvider random) {
    return -StrictMath.log(1 - random.nextDouble());
  }

  @Override
  public List<Prediction> predictions(Design design) {
    List<Prediction> all = new ArrayList<>();
    if (opportunistic) {
      Prediction.Kind kind =
          backOff == null ? Prediction.Kind.EXACT : Prediction.Kind.APPROXIMATION;
      predict(
          "opportunistic",
          kind,
          "Zhao's (11): the best gains send, and nobody waits.",
          network::opportunisticBits,
          network.sensors(),
          all);
    }
    Prediction.Kind kind = opportunistic ? Prediction.Kind.APPROXIMATION : Prediction.Kind.EXACT;
    predict(
        "tdma",
        kind,
        "Zhao's (9): exactly what as many sensors get that are fixed in advance.",
        network::scheduledBits,
        network.transmitters(),
        all);
    return all;
  }

  private void predict(
      String name,
      Prediction.Kind kind,
      String meaning,
      DoubleUnaryOperator bits,
      double measured,
      List<Prediction> into) {
    double joules = network.joules(measured);
    into.add(
        new Prediction(
            EFFICIENCY,
            name,
            kind,
            meaning,
            db -> bits.applyAsDouble(Decibels.ratio(db)) / joules));
    into.add(
        new Prediction(BITS, name, kind, meaning, db -> bits.applyAsDouble(Decibels.ratio(db))));
    into.add(new Prediction(JOULES, name, kind, meaning, db -> joules));
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        false,
        "The mean received power of one sensor, over the noise in the band",
        "none is drawn: a slot carries its capacity",
        Optional.empty());
  }
}
