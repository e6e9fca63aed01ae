package turbofix.internal.model.direction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.FloatRun;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.BitlessMedium;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.FrontEnd;
import turbofix.internal.model.receiver.Gauge;
import turbofix.internal.model.receiver.Measure;
import turbofix.internal.model.receiver.SideInlets;

/**
 * Sources of unit power that reach a line of elements, with new phases in each snapshot.
 *
 * @param angles from the line, in degrees
 * @param correlation between the amplitudes of the first source and each other
 */
public record ArrayMedium(
    Dictionary dictionary, List<Double> angles, double correlation, int snapshots, Finder finder)
    implements BitlessMedium {
  private static final String FINDER = "finder";

  /** A frame's snapshots times the dictionary's entries. */
  private static final int MOST_VALUES = 1 << 22;

  /** The formats hold the noise of an SNR of -10 dB. */
  private static final double LOUDEST_NOISE = 10;

  public ArrayMedium {
    if (angles.isEmpty() || angles.size() >= dictionary.elements()) {
      throw new DesignException(
          "array.angles", "an array needs at least one source, and more elements than sources");
    }
    if (angles.stream().anyMatch(it -> !(it > 0 && it < 180))
        || Set.copyOf(angles).size() < angles.size()) {
      throw new DesignException(
          "array.angles", "array.angles must differ, and lie between 0 and 180 degrees");
    }
    if (!(Math.abs(correlation) <= 1)) {
      throw new DesignException("array.correlation", "array.correlation must be from -1 to 1");
    }
    if ((long) snapshots * dictionary.size() * dictionary.elements() > MOST_VALUES) {
      throw new DesignException(
          "array.snapshots",
          "snapshots times grid times elements can be at most 2^22; lower one of them");
    }
  }

  private double[] directions() {
    return angles.stream().mapToDouble(it -> StrictMath.cos(Math.toRadians(it))).sorted().toArray();
  }

  @Override
  public List<String> stepBlocks() {
    return hasFixedModel() ? List.of(Correlator.BLOCK) : List.of();
  }

  @Override
  public boolean hasFixedModel() {
    return finder instanceof Finder.Matching;
  }

  @Override
  public Map<String, String> floatParts() {
    return Map.of(
        FINDER,
        hasFixedModel()
            ? "its search branches by the data, and solves small systems"
            : "it is a baseline, which finds eigenvectors");
  }

  @Override
  public List<Activation> runs(Assembly assembly) {
    Correlator correlator =
        new Correlator(
            dictionary, angles.size() + LOUDEST_NOISE, assembly.formats(Correlator.BLOCK));
    Port samples = assembly.inlet(correlator, "sample", snapshots);
    Map<String, Port> inputs = new HashMap<>(Map.of("sample", samples));
    List<Activation> runs = new ArrayList<>();
    if (hasFixedModel()) {
      assembly.addSpec(correlator.name(), correlator);
      int width = 2 * dictionary.elements();
      int[] again = IntStream.range(0, width * dictionary.size()).map(it -> it % width).toArray();
      Port correlations = assembly.values(correlator, "correlation", snapshots * dictionary.size());
      inputs.put("correlation", correlations);
      Port held = samples.through(new Pattern(again, width, snapshots * again.length));
      runs.add(StepRun.of(correlator, Map.of("sample", held), Map.of("correlation", correlations)));
    }
    Port found = assembly.wiring().newValues("finder.direction", SideInlets.WIDE, angles.size());
    runs.add(
        new FloatRun(
            FINDER,
            inputs,
            Map.of("direction", found),
            ports -> {
              Supplier<double[]> work = finder.bind(dictionary, angles.size(), ports);
              return () ->
                  System.arraycopy(work.get(), 0, ports.apply("direction"), 0, angles.size());
            }));
    assembly.setGauge(new AngleGauge(directions(), found));
    return runs;
  }

  private record AngleGauge(double[] truth, Port estimate) implements Gauge {
    @Override
    public List<Measure> measures() {
      Measure error =
          Measure.mean("angle_error", "the squared error of a source's angle", "degrees^2");
      Measure resolved =
          Measure.share(
              "resolved",
              "frames in which each cosine is off by less than half of the least gap between two sources");
      return truth.length == 1 ? List.of(error) : List.of(error, resolved);
    }

    @Override
    public Reader watch(Frame frame) {
      return values -> {
        double[] found = frame.values(estimate);
        values[0] =
            IntStream.range(0, truth.length)
                .mapToDouble(
                    it ->
                        Math.toDegrees(
                            StrictMath.acos(Math.max(-1, Math.min(1, found[it])))
                                - StrictMath.acos(truth[it])))
                .map(it -> it * it)
                .average()
                .orElseThrow();
        IntStream.range(1, truth.length)
            .mapToDouble(it -> truth[it] - truth[it - 1])
            .min()
            .ifPresent(
                gap ->
                    values[1] =
                        IntStream.range(0, truth.length)
                                .allMatch(it -> Math.abs(found[it] - truth[it]) < gap / 2)
                            ? 1
                            : 0);
      };
    }
  }

  @Override
  public FrontEnd frontEnd(Design design, boolean bitTrue) {
    int sources = angles.size();
    ZMatrixRMaj mixing =
        Matrices.of(
            sources,
            sources,
            (from, to) ->
                new double[] {
                  from == 0
                      ? (to == 0 ? 1 : correlation)
                      : from.equals(to) ? Math.sqrt(1 - correlation * correlation) : 0,
                  0
                });
    ZMatrixRMaj response =
        Matrices.times(mixing, CommonOps_ZDRM.transpose(dictionary.steering(directions()), null));
    return (point, frame, bits, inlets) -> {
      UniformRandomProvider random = point.stream(frame, OperatingPoint.Draw.FADING);
      ZMatrixRMaj amplitudes =
          Matrices.of(
              snapshots,
              sources,
              (snapshot, source) -> {
                double phase = 2 * Math.PI * random.nextDouble();
                return new double[] {StrictMath.cos(phase), StrictMath.sin(phase)};
              });
      System.arraycopy(
          Matrices.times(amplitudes, response).data, 0, inlets[0], 0, inlets[0].length);
      point
          .normal(frame, OperatingPoint.Draw.NOISE)
          .addTo(inlets[0], Decibels.ratio(-point.ebn0Db()), design.quantizer().gain(bitTrue));
    };
  }

  @Override
  public Facts facts() {
    return new Facts(
        1,
        false,
        "One source's power at one element, over the noise there",
        "N0 = 1 / SNR in each complex sample",
        Optional.empty());
  }
}
