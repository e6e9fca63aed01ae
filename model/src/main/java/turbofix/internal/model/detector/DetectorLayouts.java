package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Layout.Order;
import turbofix.internal.fixedpoint.Layout.Slot;
import turbofix.internal.model.step.SignalTable;

/** Names the values of a detector's step. Round 0 reads the inputs; round n is elimination n. */
final class DetectorLayouts {
  private final DetectorSpec spec;
  private final String noun;
  final List<Integer> symbols;

  DetectorLayouts(DetectorSpec spec) {
    this.spec = spec;
    noun = spec.takesLlrs() ? "user" : "symbol";
    symbols = IntStream.range(0, spec.users()).boxed().toList();
  }

  List<String> eachSymbol() {
    return SignalTable.numbered(noun, spec.users());
  }

  /** Splits each value into its parts, where it has two. */
  List<String> parts(List<String> values) {
    return spec.shape().complex() ? SignalTable.parts(values) : values;
  }

  List<String> named(String vector, List<Integer> indices) {
    return parts(indices.stream().map(i -> vector + "[" + i + "]").toList());
  }

  List<String> triangle(List<Integer> indices) {
    List<String> entries = new ArrayList<>();
    for (int i : indices) {
      entries.add("P[" + i + "][" + i + "]");
      entries.addAll(named("P[" + i + "]", indices.stream().filter(l -> l > i).toList()));
    }
    return entries;
  }

  Layout byRound(Function<Elimination, List<String>> values) {
    return new Layout(
        Order.FORWARD,
        () -> {
          List<Slot> slots = new ArrayList<>();
          for (int round = 1; round <= spec.eliminations().size(); round++) {
            Elimination elimination = spec.eliminations().get(round - 1);
            String where = "elimination %s (of %s %s)".formatted(round, noun, elimination.user());
            for (String value : values.apply(elimination)) {
              slots.add(new Slot(value.isEmpty() ? where : value + " in " + where, round));
            }
          }
          return slots;
        });
  }

  /** Returns each group's values, in the round that leaves it alone. */
  Layout byGroup(Function<List<Integer>, List<String>> values) {
    return new Layout(
        Order.FORWARD,
        () -> {
          List<Slot> slots = new ArrayList<>();
          List<Elimination> plan = spec.eliminations();
          for (int round = 0; round <= plan.size(); round++) {
            if (round == 0 ? plan.isEmpty() : plan.get(round - 1).isLast()) {
              for (String value :
                  values.apply(round == 0 ? symbols : plan.get(round - 1).remaining())) {
                slots.add(new Slot(value, round));
              }
            }
          }
          return slots;
        });
  }
}
