package turbofix.internal.codegen;

import java.util.List;
import java.util.Optional;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.modulation.DemapperSpec;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.modulation.PointSpec;
import turbofix.internal.model.rake.RakeSpec;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.wnra.LikelihoodSpec;
import turbofix.internal.model.wnra.WnraSpec;

/** A block's spec, with all else that its templates need worked out. */
public interface BlockView extends CoreBlock {
  /** The folder of its Verilog templates, and the name of its C templates. */
  String kind();

  /** Its Verilog modules below the top one. */
  List<String> parts();

  /** Further modules, whose number depends on the design. */
  default List<Part> derivedParts() {
    return List.of();
  }

  /** The general modules that it instantiates. */
  List<String> commonParts();

  /** How {@link #latency} comes about, with the value of each symbol. */
  default String latencyFormula() {
    return latency() + " cycles for this design";
  }

  /** What ends an input frame, and what a frame's {@code tuser} must keep to, in sentences. */
  default String framing() {
    if (wordByWord()) {
      return "Each word stands alone, and "
          + (ports().hasTuser() ? "`tlast` and `tuser` pass" : "`tlast` passes")
          + " through.";
    }
    String ending =
        "`s_axis_tlast` ends a frame, and word " + ports().steps() + " does in any case.";
    return ports().hasTuser() ? ending + " " + Ports.TUSER_RULE : ending;
  }

  /** The fields of {@code s_axis_tuser}; none if there is no such port. */
  default List<Field> inputUser() {
    return ports().tuser();
  }

  /** The fields of {@code m_axis_tuser}. */
  default List<Field> outputUser() {
    return ports().tuser();
  }

  default Call call() {
    List<String> scalars = ports().hasTuser() ? List.of(ports().flag(), "steps") : List.of("steps");
    return new Call(scalars, false, false, true);
  }

  /** Its C templates, without their {@code .h} and {@code .c}. */
  default String modelTemplate() {
    return "c/" + kind();
  }

  /** The folder of its {@code tb.v} and {@code test.c} templates. */
  default String testbenchFolder() {
    return "testbench/";
  }

  /** Returns the view of one of a design's blocks. Refuses a design in which any block has none. */
  static Optional<BlockView> of(Design design, BlockSpec spec) {
    HardwareGaps.requireNone(design);
    return find(design, spec);
  }

  /** Returns a block's view, if there are templates for its kind. Each kind is registered here. */
  static Optional<BlockView> find(Design design, BlockSpec spec) {
    if (spec instanceof DecoderSpec decoder) {
      return Optional.of(new DecoderView(decoder, design.users()));
    }
    if (spec instanceof ViterbiSpec viterbi) {
      return Optional.of(new ViterbiView(viterbi));
    }
    if (spec instanceof InterleaverBlock interleaver) {
      return Optional.of(new InterleaverView(interleaver));
    }
    if (spec instanceof WnraSpec decoder) {
      return Optional.of(WnraView.of(design, decoder));
    }
    if (spec instanceof LikelihoodSpec likelihood) {
      return Optional.of(LikelihoodView.of(design, likelihood));
    }
    if (spec instanceof MapperSpec mapper) {
      return Optional.of(MappingView.of(mapper, symbols(design, mapper.points())));
    }
    if (spec instanceof DemapperSpec demapper) {
      return Optional.of(MappingView.of(demapper, symbols(design, demapper.points())));
    }
    if (spec instanceof RakeSpec rake) {
      int steps = design.netlist().sent().length / rake.shape().antennas();
      return Optional.of(new RakeView(rake, steps));
    }
    if (spec instanceof DetectorSpec detector && !detector.takesLlrs()) {
      return DetectorView.betweenSymbols(design, detector);
    }
    if (spec instanceof DetectorSpec detector) {
      int steps = design.netlist().sent().length / design.users();
      return Optional.of(new DetectorView(detector, steps));
    }
    return Optional.empty();
  }

  private static int symbols(Design design, PointSpec points) {
    return design.netlist().sent().length / points.modulation().bits();
  }
}
