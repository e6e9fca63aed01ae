package turbofix.internal.model.sts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.RawErrors;
import turbofix.internal.model.sts.StsLink.Choice;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.Prediction.Kind;

/** The error rate (34) and the throughput (41) of Yang and Hanzo (2005), for one design. */
record StsTheory(StsLink link, Design design) {
  List<Prediction> all() {
    List<Prediction> all = new ArrayList<>();
    Multipath multipath = link.multipath;
    boolean adaptive = link.spreading.isAdaptive();
    if (design.isUncoded() || !adaptive) {
      all.add(errorRate(RawErrors.quantity(design), db -> mean(db, Choice::ber)));
    }
    if (adaptive) {
      all.add(
          errorRate(
              ModeGauge.SENT_BER,
              db ->
                  mean(db, it -> it.heldBack() ? 0 : it.ber())
                      / mean(db, it -> it.heldBack() ? 0 : 1)));
      all.add(ofRule(ModeGauge.THROUGHPUT, link::throughput));
      all.add(ofRule(ModeGauge.HELD_BACK, it -> it.heldBack() ? 1 : 0));
    } else if (multipath.delaySpread() == 0) {
      int mode = link.spreading.safest();
      all.add(
          errorRate("path_sinr", db -> link.branchSinr(0, multipath.mostPaths(), mode, noise(db))));
    }
    return all;
  }

  private Prediction errorRate(String quantity, DoubleUnaryOperator formula) {
    boolean alone = link.users == 1 && link.multipath.mostPaths() == 1;
    return new Prediction(
        quantity,
        "nakagami",
        alone ? Kind.EXACT : Kind.APPROXIMATION,
        "Maximal-ratio combining in Nakagami fading"
            + (alone ? "." : ", with other paths and users taken as normal noise."),
        formula);
  }

  private Prediction ofRule(String quantity, ToDoubleFunction<Choice> value) {
    return new Prediction(
        quantity,
        "adaptive",
        Kind.EXACT,
        "The transmitter's rule, as a mean over the number of paths.",
        db -> mean(db, value));
  }

  private double mean(double ebn0Db, ToDoubleFunction<Choice> value) {
    Multipath multipath = link.multipath;
    return IntStream.rangeClosed(multipath.fewestPaths(), multipath.mostPaths())
        .mapToDouble(
            it -> multipath.chance(it) * value.applyAsDouble(link.choose(it, noise(ebn0Db))))
        .sum();
  }

  private double noise(double ebn0Db) {
    return StsLink.noise(ebn0Db, design.rate());
  }
}
