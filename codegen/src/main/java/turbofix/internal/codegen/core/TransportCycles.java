package turbofix.internal.codegen.core;

import java.util.Objects;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.framing.Ring;
import turbofix.internal.model.lte.Segmentation;
import turbofix.internal.model.modulation.DemapperSpec;

/**
 * The most cycles that the run-time core of LTE's shared channel takes.
 *
 * @param loading to fill the soft buffer with one transmission
 * @param stage for half an iteration on every code block
 */
record TransportCycles(long loading, long stage) {
  /** The control passes from one piece of work to the next. */
  static final int TURN = 8;

  /** The start of a redundancy version is found. */
  private static final int SEARCH = 110;

  /** The most holes in a circular buffer: three streams' padding, and two of fillers. */
  private static final int HOLES = 3 * 28 + 2 * 63;

  static TransportCycles of(TransportView core, Segmentation blocks) {
    StepView demapper = Objects.requireNonNull(core.demappers().get(DemapperSpec.BLOCK));
    long loading =
        3L * core.countBits()
            + TURN
            + demapper.latency()
            + core.transport().bits()
            + (demapper.interval() - 1L) * core.ports().steps();
    for (Ring ring : core.transport().rings(blocks)) {
      loading += ring.codeBits() / 3 + SEARCH + TURN + (ring.sent() / ring.size() + 1L) * HOLES;
    }
    DecoderSpec largest = core.siso().spec();
    long stage = 0;
    for (int size : blocks.sizes()) {
      DecoderView decoder = new DecoderView(largest.with(size, largest.settings()), 1);
      stage += size + core.siso().inputTail() + TURN + decoder.latency();
    }
    return new TransportCycles(loading, stage);
  }
}
