package turbofix.internal.model.signature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.RawErrors;
import turbofix.internal.model.theory.LargeSystem;
import turbofix.internal.model.theory.LargeSystem.Output;
import turbofix.internal.model.theory.LargeSystem.Prior;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.model.theory.Prediction.Kind;

/** Each detector's multiuser efficiency and error rate in a large system at a design's load. */
final class Efficiencies {
  private static final String LIMIT = ", with very many users and chips at this load.";

  private final Signatures signatures;
  private final DetectorType type;
  private final Design design;
  private final List<Prediction> all = new ArrayList<>();

  Efficiencies(Signatures signatures, DetectorType type, Design design) {
    this.signatures = signatures;
    this.type = type;
    this.design = design;
  }

  List<Prediction> all() {
    add("mmse", "The linear MMSE detector", db -> at(db).mmse(LargeSystem.UNKNOWN));
    add(
        "optimal",
        "The optimal detector with no priors",
        db -> at(db).optimal(LargeSystem.UNKNOWN));
    if (type != DetectorType.LINEAR_MMSE && TurboForecast.suits(design)) {
      if (type == DetectorType.APP) {
        addTurbo("turbo", "The optimal detector in a loop", LargeSystem::optimal);
      } else {
        addTurbo("turbo", "Soft cancellation and MMSE filters in a loop", LargeSystem::mmse);
        addTurbo(
            "turbo-unconditional",
            "Soft cancellation and one MMSE filter for the mean variance, in a loop",
            LargeSystem::unconditionalMmse);
      }
      List<Prior> certain = List.of(new Prior(Double.POSITIVE_INFINITY, 1));
      add(
          "perfect-feedback",
          "A canceller that is told all other bits",
          db -> at(db).mmse(certain));
    }
    return all;
  }

  private LargeSystem at(double ebn0Db) {
    return signatures.inTheLimit(SignatureMedium.noise(ebn0Db, design.rate()));
  }

  private void addTurbo(
      String name, String what, BiFunction<LargeSystem, List<Prior>, Output> detector) {
    Map<Double, List<Output>> courses = new HashMap<>();
    DoubleFunction<List<Output>> course =
        ebn0Db ->
            courses.computeIfAbsent(
                ebn0Db, db -> new TurboForecast(design).run(it -> detector.apply(at(db), it)));
    List<Double> iterations = design.reportedIterations();
    for (int i = 0; i < iterations.size(); i++) {
      int report = i;
      OptionalDouble iteration = OptionalDouble.of(iterations.get(i));
      add(name, Kind.SAMPLED, what, iteration, db -> course.apply(db).get(report));
    }
  }

  private void add(String name, String what, DoubleFunction<Output> output) {
    add(name, Kind.APPROXIMATION, what, OptionalDouble.empty(), output);
  }

  private void add(
      String name, Kind kind, String what, OptionalDouble when, DoubleFunction<Output> output) {
    String meaning = what + LIMIT;
    all.add(
        new Prediction(
            "efficiency",
            name,
            kind,
            meaning,
            when,
            db -> output.apply(db).sinr() * at(db).noise()));
    String errors = RawErrors.quantity(design);
    all.add(new Prediction(errors, name, kind, meaning, when, db -> output.apply(db).ber()));
  }
}
