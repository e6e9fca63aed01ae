package turbofix.internal.codegen.step;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.arithmetic.Lookup;
import turbofix.internal.codegen.arithmetic.Operation;
import turbofix.internal.codegen.step.Sizes.BitType;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;

/** The functions of one Verilog module: one for each signal's rounding, and one for each table. */
public final class Functions {
  /** A function, and what it gives. */
  public record Cast(String meaning, Operation operation) {}

  /** A function as an expression calls it. */
  record Callee(String name, BitType argument) {}

  private final Map<Op, Callee> callees = new LinkedHashMap<>();
  private final Map<Op, Node> examples = new HashMap<>();

  /** One function serves all of a signal's values, so its argument holds the widest. */
  public Functions(Sizes sizes) {
    Set<String> taken = new HashSet<>();
    for (Node node : sizes.graph.nodes()) {
      String stem = stem(node.op());
      if (stem != null && !sizes.isPlainStore(node)) {
        BitType given = sizes.of(node.operand(0));
        Callee known = callees.get(node.op());
        String name = known == null ? stem : known.name;
        for (int number = 2; known == null && !taken.add(name); number++) {
          name = stem + number;
        }
        BitType before = known == null ? given : known.argument;
        boolean signed = before.signed() || given.signed();
        int width = Math.max(before.widthIf(signed), given.widthIf(signed));
        callees.put(node.op(), new Callee(name, new BitType(signed, width)));
        examples.put(node.op(), node);
      }
    }
  }

  private static @Nullable String stem(Op op) {
    if (op instanceof Op.Store store) {
      boolean moves = store.fraction() != store.signal().format().fraction();
      return (moves ? "to_" : "fit_") + store.signal().name();
    }
    return op instanceof Op.Lookup lookup ? lookup.name() + "_table" : null;
  }

  Callee of(Node node) {
    return Objects.requireNonNull(callees.get(node.op()));
  }

  public List<Cast> casts() {
    return callees.keySet().stream()
        .filter(Op.Store.class::isInstance)
        .map(Op.Store.class::cast)
        .map(
            store ->
                new Cast(store.signal().name() + ": " + store.signal().meaning(), operation(store)))
        .toList();
  }

  public Operation operation(Op.Store store) {
    Callee callee = Objects.requireNonNull(callees.get(store));
    Operation.Operand exact =
        new Operation.Operand("a", callee.argument.signed(), callee.argument.width());
    return Operation.cast(callee.name, exact, store.fraction(), store.signal().format());
  }

  public List<Lookup> tables() {
    return callees.keySet().stream()
        .filter(Op.Lookup.class::isInstance)
        .map(it -> table((Op.Lookup) it))
        .toList();
  }

  public Lookup table(Op.Lookup lookup) {
    Callee callee = Objects.requireNonNull(callees.get(lookup));
    int bits = BitType.of(Objects.requireNonNull(examples.get(lookup)).range(), false).width();
    return Lookup.of(callee.name, callee.argument.width(), bits, 0, lookup.table().entries());
  }
}
