package turbofix.internal.model.simd;

import java.util.function.Supplier;
import turbofix.internal.model.engine.Datapath;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.engine.PlainDatapath;
import turbofix.internal.model.lanes.LaneArray;
import turbofix.internal.model.lanes.LaneType;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.receiver.Design;

/** Picks the fastest datapath that this machine has for a design. */
public final class Datapaths {
  /** One batch's soft values may take this part of the heap's share for one core. */
  private static final int HEAP_PART = 3;

  /** A datapath, and the words that say which it is. */
  public record Choice(Datapath datapath, String description) {}

  private Datapaths() {}

  public static Choice fastest(Design design, Model model) {
    return choose(design, model, VectorApi.bits());
  }

  static Choice choose(Design design, Model model, int vectorBits) {
    if (vectorBits == 0) {
      return plain(design, model, "the Vector API is off or missing, or Java has no C2 compiler");
    }
    if (model == Model.FLOAT) {
      return FloatSimdDatapath.suits(design)
          ? batched(
              design,
              model,
              LaneType.DOUBLE,
              vectorBits / Double.SIZE,
              () -> new FloatSimdDatapath(design, vectorBits))
          : plain(design, model, "float Log-MAP and hard inputs have no kernels");
    }
    FixedLayout layout = FixedLayout.of(design.netlist(), vectorBits).orElse(null);
    if (layout == null || !design.hasFixedModel()) {
      return plain(design, model, "the decoder's values pass 32 bits");
    }
    return batched(
        design,
        model,
        layout.widest(),
        layout.frames(),
        () -> new FixedSimdDatapath(design, layout));
  }

  private static Choice batched(
      Design design, Model model, LaneType storage, int frames, Supplier<BatchDatapath> build) {
    int addresses = design.netlist().memorySize();
    long elements = (addresses + SimdWnraDecoder.keptValues(design.netlist())) * frames;
    Runtime runtime = Runtime.getRuntime();
    long allowed = runtime.maxMemory() / runtime.availableProcessors() / HEAP_PART;
    if (elements * storage.bits() / Byte.SIZE > allowed || elements >= LaneArray.MAX_LENGTH) {
      return plain(design, model, "a batch of these frames would not fit the heap");
    }
    BatchDatapath datapath = build.get();
    return new Choice(datapath, "SIMD, " + frames + " frames at a time: " + datapath.describe());
  }

  private static Choice plain(Design design, Model model, String reason) {
    return new Choice(PlainDatapath.of(design, model), "plain, one frame at a time: " + reason);
  }
}
