package turbofix.internal.codegen.step;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.step.Graph;
import turbofix.internal.model.step.Node;
import turbofix.internal.model.step.Op;
import turbofix.internal.model.step.Rewrite;
import turbofix.internal.model.step.Rom;

/** A block's step in C: its constants, a function for each unit, and the body of its loop. */
public final class CModel {
  private final List<CFunction> functions;

  CModel(Graph step) {
    functions =
        new Rewrite(unit -> false).of(step).withUnits().stream().map(CFunction::new).toList();
  }

  public List<CFunction> units() {
    return functions.subList(0, functions.size() - 1);
  }

  public CFunction step() {
    return functions.get(functions.size() - 1);
  }

  /** The signals that it stores. */
  public Collection<SignalSpec> signals() {
    Map<String, SignalSpec> signals = new LinkedHashMap<>();
    all(Op.Store.class)
        .forEach(store -> signals.putIfAbsent(store.signal().name(), store.signal()));
    reciprocals().forEach(invert -> signals.putIfAbsent(invert.signal().name(), invert.signal()));
    return signals.values();
  }

  public List<Rom> roms() {
    return step().graph().roms();
  }

  public List<Op.Lookup> tables() {
    return all(Op.Lookup.class).distinct().toList();
  }

  /** One for each table. The signals that come of one table have one format. */
  public Collection<Op.Invert> reciprocals() {
    Map<String, Op.Invert> byName = new LinkedHashMap<>();
    all(Op.Invert.class).forEach(invert -> byName.putIfAbsent(invert.name(), invert));
    return byName.values();
  }

  public boolean takesLarger() {
    return all(Op.Basic.class).anyMatch(it -> it == Op.Basic.MAX || it == Op.Basic.ABS);
  }

  public boolean takesSmaller() {
    return all(Op.Basic.class).anyMatch(it -> it == Op.Basic.MIN);
  }

  private <T extends Op> Stream<T> all(Class<T> kind) {
    return functions.stream()
        .flatMap(it -> it.graph().nodes().stream())
        .map(Node::op)
        .filter(kind::isInstance)
        .map(kind::cast);
  }
}
