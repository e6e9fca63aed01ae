package turbofix.internal.model.netlist;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import turbofix.internal.fixedpoint.Probe;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.DetectorType;

/** A run of the multiuser detector. Its ports hold the users of a step side by side. */
public record Detect(DetectorType type, Detector detector, Port input, Port prior, Port extrinsic)
    implements Activation {

  public DetectorSpec spec() {
    return detector.spec();
  }

  /** Runs the bit-true detector on one frame's stored integers, and returns its LLRs. */
  public int[] respond(int[] matrix, int[] inputs, int[] priors, Probe probe) {
    Map<String, int[]> frame = Map.of("matrix", matrix, "input", inputs, "prior", priors);
    return Objects.requireNonNull(
        detector.step().run(frame, inputs.length / spec().users(), probe).get("extrinsic"));
  }

  @Override
  public String block() {
    return Detector.BLOCK;
  }

  @Override
  public Map<String, Port> inputs() {
    return new TreeMap<>(Map.of("input", input, "prior", prior));
  }

  @Override
  public Map<String, Port> outputs() {
    return Map.of("extrinsic", extrinsic);
  }

  @Override
  public void runOn(Blocks blocks) {
    blocks.detect(this);
  }
}
