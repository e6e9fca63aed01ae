package turbofix.internal.testbench.vectors;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.files.InputException;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.FloatDecoder;
import turbofix.internal.model.decoder.FloatViterbi;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.FloatDetector;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.FloatDemapper;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.receiver.Design;

/** The float form of a design's blocks, with the signals of the bit-true ones. */
final class FloatBlocks {
  /** Takes a frame's inputs by name, and returns its outputs. */
  interface Block {
    Map<String, double[]> respond(FrameInfo frame, Map<String, double[]> inputs);
  }

  private FloatBlocks() {}

  static Block of(Design design, String name, Subject subject, double ebn0Db) {
    BlockSpec spec = design.blocks().get(name);
    if (spec instanceof DecoderSpec decoder) {
      return (frame, inputs) -> decode(design, decoder, frame.steps(), inputs);
    }
    if (spec instanceof ViterbiSpec viterbi) {
      return (frame, inputs) -> {
        int[] decisions = new int[frame.steps()];
        new FloatViterbi(ViterbiSubject.shortened(viterbi, frame.steps()))
            .decode(input(inputs, "llr"), decisions);
        return Map.of("decision", Arrays.stream(decisions).asDoubleStream().toArray());
      };
    }
    if (subject instanceof SymbolDetectorSubject detector) {
      return (frame, inputs) -> detector.respondInFloat(frame, signal -> input(inputs, signal));
    }
    if (subject instanceof RakeSubject rake) {
      return (frame, inputs) -> rake.respondInFloat(frame, signal -> input(inputs, signal));
    }
    if (subject instanceof WnraSubject decoder) {
      return decoder.inFloat();
    }
    if (subject instanceof LikelihoodSubject likelihood) {
      return likelihood.inFloat();
    }
    if (spec instanceof MapperSpec mapper) {
      return (frame, inputs) -> {
        double[] soft = new double[2 * frame.steps()];
        double[] variance = new double[frame.steps()];
        new FloatDemapper(mapper.points().modulation()).map(input(inputs, "prior"), soft, variance);
        return Map.of("soft", soft, "variance", variance);
      };
    }
    if (spec instanceof DemapperSpec demapper) {
      return (frame, inputs) -> demap(demapper, inputs);
    }
    if (spec instanceof DetectorSpec) {
      FloatDetector detector = FloatDetector.of(design.netlist().detection().orElseThrow().type());
      return (frame, inputs) -> {
        double[] extrinsic = new double[frame.steps() * design.users()];
        detector.detect(
            design.trueChannel(ebn0Db), input(inputs, "input"), input(inputs, "prior"), extrinsic);
        return Map.of("extrinsic", extrinsic);
      };
    }
    throw new InputException(
        name + " does no arithmetic, so it has no float form; use --model fixed");
  }

  /** Every comparison with a NaN is false, so a user's check of a tolerance could pass on one. */
  static void requireNumbers(String source, Map<String, double[]> outputs) {
    if (outputs.values().stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      throw new InputException(
          source
              + ": the float model has no answer for these inputs; a channel's matrix is positive"
              + " semidefinite");
    }
  }

  private static Map<String, double[]> demap(DemapperSpec spec, Map<String, double[]> inputs) {
    FloatDemapper demapper = new FloatDemapper(spec.points().modulation());
    double[] u = input(inputs, "statistic");
    double[] p = input(inputs, "precision");
    double[] prior = input(inputs, "prior");
    double[] extrinsic = new double[prior.length];
    demapper.demap(u, p, prior, extrinsic);
    if (!spec.estimates()) {
      return Map.of("extrinsic", extrinsic);
    }
    double[] soft = new double[u.length];
    double[] variance = new double[p.length];
    demapper.estimate(spec.spread(), u, p, prior, soft, variance);
    return Map.of("extrinsic", extrinsic, "soft", soft, "variance", variance);
  }

  private static Map<String, double[]> decode(
      Design design, DecoderSpec spec, int steps, Map<String, double[]> inputs) {
    Map<DecoderOutput, double[]> outputs = new EnumMap<>(DecoderOutput.class);
    Map<String, double[]> named = new HashMap<>();
    for (DecoderOutput output : DecoderOutput.values()) {
      double[] values = new double[steps * output.count(spec.code())];
      outputs.put(output, values);
      named.put(output.signal(), values);
    }
    new FloatDecoder(spec.code(), steps, spec.excludesSystematic(), design.floatSettings())
        .decode(inputs.getOrDefault("prior", new double[steps]), input(inputs, "llr"), outputs);
    return named;
  }

  private static double[] input(Map<String, double[]> inputs, String name) {
    return Objects.requireNonNull(inputs.get(name));
  }
}
