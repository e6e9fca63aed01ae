package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.CorrelationMatrix;
import turbofix.internal.model.channel.Levels;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.channel.WindowedChannel;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.FloatDatapath;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.wnra.GaloisField;
import turbofix.internal.model.wnra.WnraSettings;

/** Designs with space-time WNRA codes, for tests. */
final class WnraDesigns {
  private WnraDesigns() {}

  static WindowedChannel channel(
      GaloisField field, Levels levels, int users, int receive, int paths) {
    return new WindowedChannel(
        users, levels, field.bits(), paths, antennas(receive, 0), OptionalLong.empty());
  }

  static CorrelationMatrix antennas(int count, double correlation) {
    return CorrelationMatrix.of(
        ChannelSpec.uniformCorrelation(count, correlation), count, "antenna");
  }

  /** Three iterations. Layer 2 has four copies, and layer 1 three. */
  static Design design(int frame, WindowedChannel channel, DetectorType type) {
    Format llr = Format.signed(8, 3);
    WnraScheme.Shape shape =
        new WnraScheme.Shape(
            channel.transmit() == 2 ? GaloisField.GF4 : GaloisField.GF8,
            List.of(3, 3, 4, 4).subList(0, channel.levels().count()),
            new RandomInterleaver(1),
            new RandomInterleaver(2));
    WnraSettings settings = new WnraSettings(llr, llr, llr, FormatChoice.AUTO, MaxStar.TABLE, 0.5);
    return Design.of(
        TestDesigns.link(
            Crc.NONE,
            new WnraScheme(frame, shape, settings),
            new WnraMedium(
                channel, new DetectorSettings(type, Map.of(), 10), MappingSettings.AUTO)),
        TestDesigns.schedule(3),
        new QuantizerSpec(1, 0, 18),
        FloatSettings.EXACT);
  }

  /** Returns a float receiver that has run the detector on a frame with no priors. */
  static FloatDatapath detected(Design design, FrameBatch frame) {
    FloatDatapath datapath = new FloatDatapath(design);
    datapath.load(frame);
    design.iteration().get(0).activations().forEach(run -> run.runOn(datapath));
    return datapath;
  }

  static StepRun run(Design design, String block) {
    return design.netlist().activations().stream()
        .filter(it -> it.block().equals(block))
        .map(StepRun.class::cast)
        .findFirst()
        .orElseThrow();
  }
}
