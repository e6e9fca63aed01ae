package turbofix.internal.model.ofdm;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.channel.Antennas;
import turbofix.internal.model.channel.Carriers;
import turbofix.internal.model.channel.LinearFrame;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.filter.AlamoutiMatrix;
import turbofix.internal.model.filter.SampleFilter;
import turbofix.internal.model.kl.Basis;
import turbofix.internal.model.kl.Matrices;
import turbofix.internal.model.kl.Smoother;
import turbofix.internal.model.netlist.Pattern;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.receiver.Assembly;
import turbofix.internal.model.receiver.ChannelEstimator;
import turbofix.internal.model.receiver.Design;

/**
 * Estimates a MIMO-OFDM channel from a preamble. Each transmit antenna in turn sends one OFDM
 * symbol of pilots, with the power of all antennas. A window is one pair of antennas.
 */
public final class MimoTraining implements ChannelEstimator {
  private final Antennas antennas;
  private final TapEstimator estimator;
  private final DelayProfile profile;
  private final ZMatrixRMaj response;

  public MimoTraining(Antennas antennas, Carriers carriers, TapEstimator estimator) {
    this.antennas = antennas;
    this.estimator = estimator;
    profile =
        DelayProfile.of(
            carriers.size(),
            IntStream.range(0, carriers.taps()).asDoubleStream().boxed().toList(),
            CommonOps_ZDRM.identity(carriers.taps()));
    response = profile.response(carriers.used().stream().mapToInt(it -> it).toArray());
  }

  @Override
  public List<String> blocks() {
    return estimator.blocks();
  }

  private int pairs() {
    return antennas.transmit() * antennas.receive();
  }

  @Override
  public Port wire(Assembly assembly, SampleFilter filter, int matrices) {
    SignalSpec channel = filter.signal("channel");
    SignalSpec sample =
        SignalSpec.input(
            "training",
            "a sample of the preamble",
            filter.signal("sample").format(),
            Layout.of(List.of("Re", "Im")));
    Port training = assembly.inlet(sample, SampleFilter.SAMPLE, pairs() * response.numRows);
    Port gains =
        assembly.wiring().newValues("kl_synthesis.gain", channel.format(), 2 * pairs() * matrices);
    int[] byCarrier =
        IntStream.range(0, 2 * matrices).map(it -> it / 2 * 2 * pairs() + it % 2).toArray();
    ZMatrixRMaj wanted =
        Matrices.scaled(
            Matrices.rows(response, IntStream.range(0, matrices).toArray()),
            profile.taps(),
            it -> 1 / Math.sqrt(antennas.transmit()));
    Basis toGains = estimator.basis(profile, response).through(wanted);
    Port written = gains.into(new Pattern(byCarrier, 2, pairs() * byCarrier.length));
    assembly
        .prologue()
        .addAll(estimator.wire(assembly, toGains, pairs(), training, written).runs(false));
    if (antennas.layout() == Antennas.Layout.VBLAST) {
      return gains;
    }
    AlamoutiMatrix layout = new AlamoutiMatrix(antennas.transmit(), antennas.receive(), channel);
    assembly.addSpec(layout.name(), layout);
    Port laidOut = assembly.values(layout, "channel", matrices);
    assembly.prologue().add(StepRun.of(layout, Map.of("gain", gains), Map.of("channel", laidOut)));
    return laidOut;
  }

  @Override
  public void train(
      Design design,
      boolean bitTrue,
      OperatingPoint point,
      long frame,
      LinearFrame truth,
      List<double[]> inlets) {
    ZMatrixRMaj paths = new ZMatrixRMaj(pairs(), profile.taps(), true, truth.paths());
    double[] gains = Matrices.times(paths, CommonOps_ZDRM.transpose(response, null)).data;
    Arrays.setAll(inlets.get(0), at -> Math.sqrt(antennas.transmit()) * gains[at]);
    DoubleUnaryOperator noise = Objects.requireNonNull(design.filter()).strength().noise();
    QuantizerSpec quantizer = design.quantizer();
    point
        .normal(frame, OperatingPoint.Draw.TRAINING)
        .addTo(inlets.get(0), noise.applyAsDouble(point.ebn0Db()), quantizer.gain(bitTrue));
    if (estimator.weighs()) {
      inlets.get(1)[0] =
          Smoother.noiseInlet(noise.applyAsDouble(quantizer.believedDb(point, bitTrue)));
    }
  }
}
