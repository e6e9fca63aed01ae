package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.modulation.Modulation;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.netlist.Port;
import turbofix.internal.model.netlist.StepRun;

/** The ports around a detector of complex symbols, and the mapper that feeds it. */
record DetectorWiring(Assembly assembly, DetectorSpec spec) {
  /** Adds the inlet of u, for this many vectors. */
  Port input(int vectors) {
    return assembly.addInlet(
        "detector.input", "u = H^H r / N0", spec.input(), spec.inputLabels(), vectors);
  }

  /** Adds the inlet of P, which holds each of a frame's matrices once. */
  Port matrices(int count) {
    return assembly.addInlet(
        "detector.matrix", "P = H^H H / N0", spec.matrix(), spec.matrixLabels(), count);
  }

  /** Adds the means and variances of a frame's symbols, which the source writes. */
  Beliefs beliefs(String source, int symbols) {
    return new Beliefs(
        assembly.wiring().newValues(source + ".soft", spec.soft(), 2 * symbols),
        assembly.wiring().newValues(source + ".variance", spec.variance(), symbols));
  }

  /** For the bound of perfect feedback, the means are the sent symbols. */
  void tell(Beliefs beliefs) {
    assembly
        .inlets()
        .add(new Inlet("truth", "the sent symbols", null, List.of("Re", "Im"), beliefs.soft));
  }

  MapperSpec addMapper(Modulation modulation, MappingSettings settings) {
    Format prior = assembly.feedback().format();
    MapperSpec mapper = new MapperSpec(modulation, settings, prior, spec.soft(), spec.variance());
    assembly.addSpec(MapperSpec.BLOCK, mapper);
    return mapper;
  }

  /** Adds the u and P that the block of this name gives. */
  Map<String, Port> outputs(String block, int steps) {
    int statistics = steps * spec.shape().statisticLength();
    int precisions = steps * spec.shape().precisionLength();
    return Map.of(
        "statistic", assembly.wiring().newValues(block + ".statistic", spec.residual(), statistics),
        "precision", assembly.wiring().newValues(block + ".precision", spec.matrix(), precisions));
  }

  /** What a detector is told of the symbols. */
  record Beliefs(Port soft, Port variance) {
    Map<String, Port> ports() {
      return Map.of("soft", soft, "variance", variance);
    }

    StepRun from(MapperSpec mapper, Port prior) {
      return new StepRun(MapperSpec.BLOCK, mapper.step(), Map.of("prior", prior), ports());
    }
  }
}
