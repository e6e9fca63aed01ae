package turbofix.internal.model.simd;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import turbofix.internal.model.detector.DetectorShape;
import turbofix.internal.model.detector.DetectorSpec;
import turbofix.internal.model.detector.Elimination;
import turbofix.internal.model.detector.Filter;
import turbofix.internal.model.lanes.Kernel;
import turbofix.internal.model.lanes.LaneOverflow;
import turbofix.internal.model.lanes.Value;
import turbofix.internal.model.netlist.Cancel;
import turbofix.internal.model.netlist.Detect;
import turbofix.internal.model.netlist.Port;

/** The soft-cancellation detector on vectors. Each line of the algorithm is a kernel on rows. */
final class SimdDetector {
  private static final int WORK = DetectorRows.WORK;
  private static final int SPARE = DetectorRows.SPARE;

  private final DetectorSpec spec;
  private final DetectorShape shape;
  private final DetectorArithmetic arithmetic;
  private final DetectorRows at;
  private final Rows rows;
  private final List<Integer> whole;
  private final int parts;
  private final int steps;
  private int nextStatistic;
  private int nextPrecision;

  private SimdDetector(
      DetectorSpec spec,
      Port input,
      DetectorArithmetic arithmetic,
      SoftMemory memory,
      int vectorBits) {
    this.spec = spec;
    this.arithmetic = arithmetic;
    shape = spec.shape();
    parts = shape.parts();
    at = new DetectorRows(shape);
    whole = at.whole();
    rows = new Rows(memory, arithmetic.type(), vectorBits, at.count());
    steps = input.addresses().length / shape.symbols() / parts;
    for (int i = 0; i < shape.symbols() * parts; i++) {
      int row = at.residual(whole, 0) + i;
      rows.read("input", input, shape.symbols() * parts, i, row, arithmetic::residual);
    }
  }

  /** From LLRs to LLRs. Throws {@link LaneOverflow} if the arithmetic is not provably exact. */
  SimdDetector(Detect run, DetectorArithmetic arithmetic, SoftMemory memory, int vectorBits) {
    this(run.spec(), run.input(), arithmetic, memory, vectorBits);
    int users = shape.symbols();
    Kernel prepare =
        rows.kernel(
            "prior",
            body -> {
              Value prior = body.read(run.prior(), users);
              body.store(2, List.of(arithmetic.soft(prior), arithmetic.variance(prior)));
            });
    whole.forEach(user -> rows.callOnPort(prepare, users, user, at.soft(user), 0));
    suppress(
        Filter.MMSE,
        false,
        group -> {
          int user = group.get(0);
          int row = at.residual(group, user);
          rows.write("output", run.extrinsic(), users, user, row, arithmetic::output);
        });
  }

  /** From means and variances to each group's u and P, with a matrix for each step. */
  SimdDetector(Cancel run, DetectorArithmetic arithmetic, SoftMemory memory, int vectorBits) {
    this(run.spec(), run.input(), arithmetic, memory, vectorBits);
    UnaryOperator<Value> same = UnaryOperator.identity();
    for (int i = 0; i < shape.matrixLength(); i++) {
      rows.read("matrix", run.matrix(), shape.matrixLength(), i, at.matrix(whole, 0, 0) + i, same);
    }
    UnaryOperator<Value> soft = run.filter() == Filter.MRC ? same : arithmetic::mean;
    for (int k : run.filter() == Filter.ZERO_FORCING ? List.<Integer>of() : whole) {
      for (int part = 0; part < parts; part++) {
        int offset = k * parts + part;
        rows.read("soft", run.soft(), whole.size() * parts, offset, at.soft(k) + part, soft);
      }
      rows.read("variance", run.variance(), whole.size(), k, at.variance(k), same);
    }
    if (run.filter() == Filter.MRC) {
      shape.groups().forEach(group -> combine(run, group.get(0)));
    } else {
      suppress(run.filter(), true, group -> writeGroup(run, group));
    }
  }

  private void suppress(Filter filter, boolean givesMatrix, Consumer<List<Integer>> write) {
    List<Elimination> plan = spec.eliminations();
    if (plan.isEmpty()) {
      write.accept(whole);
    }
    for (Elimination step : plan) {
      List<Integer> from = step.source() == 0 ? whole : plan.get(step.source() - 1).remaining();
      cancel(filter, from, step.user(), step.remaining());
      if (givesMatrix || !step.isLast()) {
        reduce(from, step.user(), step.remaining());
      }
      if (step.isLast()) {
        write.accept(step.remaining());
      }
    }
  }

  private void cancel(Filter filter, List<Integer> from, int j, List<Integer> kept) {
    Kernel pivot =
        rows.kernel(
            "pivot",
            body -> {
              List<Value> symbol = body.load(0, parts + 1);
              List<Value> residual = body.load(1, parts);
              Value diagonal = body.load(2, 1).get(0);
              body.store(
                  3,
                  filter == Filter.MMSE
                      ? arithmetic.pivot(
                          symbol.subList(0, parts), symbol.get(parts), residual, diagonal)
                      : arithmetic.forcingPivot(residual, diagonal));
            });
    rows.call(pivot, at.soft(j), at.residual(from, j), at.matrix(from, j, j), WORK);
    for (int i : kept) {
      Kernel cancel =
          onEntry(
              "cancel",
              i,
              j,
              (body, entry) -> arithmetic.cancel(body.load(1, parts), entry, body.load(2, parts)));
      rows.call(cancel, at.matrix(from, i, j), at.residual(from, i), WORK, at.residual(kept, i));
    }
  }

  private void reduce(List<Integer> from, int j, List<Integer> kept) {
    for (int i : kept) {
      Kernel gain =
          onEntry("gain", i, j, (body, entry) -> arithmetic.gain(entry, body.load(1, 1).get(0)));
      rows.call(gain, at.matrix(from, i, j), WORK + parts, 0, SPARE);
      for (int l : kept.subList(kept.indexOf(i), kept.size())) {
        int own = shape.parts(i, l);
        Kernel reduce =
            onEntry(
                "reduce " + own,
                j,
                l,
                (body, entry) -> arithmetic.reduce(body.load(1, own), body.load(2, parts), entry));
        rows.call(
            reduce, at.matrix(from, j, l), at.matrix(from, i, l), SPARE, at.matrix(kept, i, l));
      }
    }
  }

  /** The sums pass between two sets of rows by turns, since a kernel may load a row again. */
  private void combine(Cancel run, int k) {
    int sums = parts + 1;
    int diagonal = at.matrix(whole, k, k);
    int own = DetectorRows.OWN;
    Port average = run.coupling();
    if (average == null) {
      Kernel invert =
          rows.kernel("own", it -> it.store(1, List.of(arithmetic.own(it.load(0, 1).get(0)))));
      rows.call(invert, diagonal, own, 0, 0);
    } else {
      rows.read("coupling", average, 0, 0, own, UnaryOperator.identity());
    }
    Kernel open =
        rows.kernel(
            "open", it -> it.store(2, arithmetic.open(it.load(0, parts), it.load(1, 1).get(0))));
    rows.call(open, at.residual(whole, k), diagonal, WORK, 0);
    int latest = WORK;
    for (int j : whole) {
      if (j != k) {
        Kernel add =
            onEntry(
                "add",
                k,
                j,
                (body, entry) ->
                    arithmetic.add(
                        body.load(1, sums),
                        entry,
                        body.load(2, parts + 1),
                        body.loadRow(own),
                        average != null));
        int next = WORK + SPARE - latest;
        rows.call(add, at.matrix(whole, k, j), latest, at.soft(j), next);
        latest = next;
      }
    }
    Kernel close =
        rows.kernel(
            "close", it -> it.store(2, arithmetic.close(it.load(0, sums), it.load(1, 1).get(0))));
    int result = WORK + SPARE - latest;
    rows.call(close, latest, diagonal, result, 0);
    writeStatistic(run, result);
    writePrecision(run, result + parts, true);
  }

  /** Returns a kernel that takes P[i][j]'s rows first, and the rows of its results last. */
  private Kernel onEntry(
      String name, int i, int j, BiFunction<Rows.Body, List<Value>, List<Value>> line) {
    boolean conjugate = at.isConjugate(i, j);
    return rows.kernel(
        conjugate ? name + ", conjugate" : name,
        body -> {
          List<Value> entry = body.load(0, parts).stream().map(arithmetic::entry).toList();
          Value last = entry.get(parts - 1);
          body.store(
              3,
              line.apply(
                  body, conjugate ? List.of(entry.get(0), last.constant(0).minus(last)) : entry));
        });
  }

  private void writeGroup(Cancel run, List<Integer> group) {
    for (int i : group) {
      writeStatistic(run, at.residual(group, i));
      for (int l : group.subList(group.indexOf(i), group.size())) {
        for (int part = 0; part < shape.parts(i, l); part++) {
          writePrecision(run, at.matrix(group, i, l) + part, i == l);
        }
      }
    }
  }

  private void writeStatistic(Cancel run, int row) {
    int width = shape.statisticLength();
    for (int part = 0; part < parts; part++) {
      rows.write(
          "statistic", run.statistic(), width, nextStatistic++, row + part, arithmetic::statistic);
    }
  }

  private void writePrecision(Cancel run, int row, boolean onDiagonal) {
    rows.write(
        onDiagonal ? "diagonal" : "precision",
        run.precision(),
        shape.precisionLength(),
        nextPrecision++,
        row,
        onDiagonal ? arithmetic::diagonal : arithmetic::entry);
  }

  /** Sets the one real P of a detector on LLRs, from its entry at a row and column. */
  void setMatrix(ToDoubleBiFunction<Integer, Integer> entry) {
    int row = at.matrix(whole, 0, 0);
    for (int i = 0; i < whole.size(); i++) {
      for (int j = i; j < whole.size(); j++) {
        rows.fill(row++, entry.applyAsDouble(i, j));
      }
    }
  }

  void detect() {
    rows.run(steps);
  }
}
