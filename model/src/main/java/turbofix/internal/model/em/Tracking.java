package turbofix.internal.model.em;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.kl.Analysis;
import turbofix.internal.model.kl.Synthesis;
import turbofix.internal.model.kl.Weights;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.WiredBlock;

/**
 * A fading channel with pilots, and how a receiver follows it.
 *
 * @param passes of EM in each iteration, after a start from the pilots; empty if it is told the
 *     gains
 */
public record Tracking(Clarke fading, Packets packets, OptionalInt passes) {
  public Tracking {
    if (passes.isPresent() && packets.pilots() == 0) {
      throw new DesignException(
          "em.pilots",
          "with no pilots, EM has no start and cannot know a gain's sign; raise em.pilots, or set em.estimator = known");
    }
  }

  boolean isTold() {
    return passes.isEmpty();
  }

  /** These blocks, and unless it is told the gains, an observer's and the filter's. */
  List<String> blocks(List<String> always, String observer) {
    Stream<String> more = Stream.of(observer, Analysis.BLOCK, Weights.BLOCK, Synthesis.BLOCK);
    return Stream.concat(always.stream(), more.filter(it -> !isTold())).toList();
  }

  /** An iteration: the passes, and then the run that gives the LLRs. */
  WiredBlock iteration(List<Activation> pass, Activation last) {
    List<Activation> runs = new ArrayList<>();
    Collections.nCopies(passes.orElse(0), pass).forEach(runs::addAll);
    runs.add(last);
    return WiredBlock.of(Detector.BLOCK, runs);
  }

  String freePilots() {
    return Medium.Facts.freePilots(packets.spacing(), packets.spacing() - packets.pilots());
  }
}
