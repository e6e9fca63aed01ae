package turbofix.internal.model.lanes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Records the body of a counted loop over vectors, to be compiled into a {@link Kernel}.
 *
 * <p>A load may be repeated wherever its value is used. So a step may store to a place that it
 * loads from only if that store is the loaded value's last use.
 */
public final class Loop {
  private record Key(LaneType type, Operation operation, List<Value> operands) {}

  private record Table(LaneType type, List<Long> entries) {}

  private final int lanes;
  final int vectorLanes;
  private final Map<Table, LaneArray> tables = new HashMap<>();
  private final Map<Key, Value> values = new LinkedHashMap<>();
  private @Nullable LaneArray stateArray;

  /** Every vector of the loop has this many lanes, whatever its type. */
  public Loop(int lanes) {
    this(lanes, lanes);
  }

  /** Each value takes several vectors. Their work overlaps, and what they share is fetched once. */
  public Loop(int lanes, int vectorLanes) {
    this.lanes = lanes;
    this.vectorLanes = vectorLanes;
  }

  public int lanes() {
    return lanes;
  }

  public Value constant(LaneType type, double number) {
    if (!type.isFloating()) {
      return integer(type, (long) number);
    }
    return add(
        type, new Operation.Constant(Double.doubleToLongBits(number)), List.of(), Range.UNKNOWN);
  }

  public Value integer(LaneType type, long number) {
    return add(type, new Operation.Constant(number), List.of(), new Range(number, number));
  }

  /** Loads the vector that starts at an element. */
  public Value load(LaneArray array, Index element) {
    return leaf(array.type(), new Operation.Load(array, element));
  }

  /** Loads one element into every lane. */
  public Value broadcast(LaneArray array, Index element) {
    return leaf(array.type(), new Operation.Broadcast(array, element));
  }

  /** Loads 32 bits of a long into every lane, from one bit up. */
  public Value word(LaneArray longs, Index element, Index firstBit) {
    return leaf(LaneType.INT, new Operation.Word(longs, element, firstBit));
  }

  /** Stores a vector, converted to the array's type, from an element on. */
  public void store(LaneArray array, Index element, Value value) {
    Operation store = new Operation.Store(array, element);
    add(array.type(), store, List.of(value.as(array.type())), Range.UNKNOWN);
  }

  /** Returns an array for {@link #state}. Its first {@code count} vectors are the state. */
  public static LaneArray newState(LaneType type, int count, int lanes) {
    // The second half lets a step that is split over several methods write while it still reads.
    return LaneArray.of(type, 2 * count * lanes);
  }

  /** Returns the vectors that pass from step to step, and lie in the array between runs. */
  public List<Value> state(LaneArray array) {
    stateArray = array;
    return IntStream.range(0, array.length() / 2 / lanes)
        .mapToObj(position -> leaf(array.type(), new Operation.State(position)))
        .toList();
  }

  /** Sets the next step's state. */
  public Loop carry(List<Value> next) {
    for (int position = 0; position < next.size(); position++) {
      Value value = next.get(position).exact();
      add(value.type(), new Operation.Carry(position), List.of(value), Range.UNKNOWN);
    }
    return this;
  }

  /** Returns a constant table. Equal tables are one array. */
  LaneArray table(LaneType type, List<Long> entries) {
    return tables.computeIfAbsent(
        new Table(type, entries),
        key -> {
          LaneArray array = LaneArray.of(type, entries.size());
          IntStream.range(0, entries.size()).forEach(i -> array.set(i, (double) entries.get(i)));
          return array;
        });
  }

  public Kernel compile() {
    Body body = body();
    return KernelCompiler.compile(vectorLanes, stateArray, runs -> Segments.even(body, runs));
  }

  /**
   * For a loop in which no step reads or overwrites what another stores, apart from the state and
   * any place that it loads, changes by one operation, and stores straight away.
   */
  public Kernel compileIndependent() {
    Body body = body();
    if (body.states().isEmpty()) {
      return KernelCompiler.compile(vectorLanes, null, runs -> Segments.overlapping(body, runs));
    }
    Optional<Kernel> whole =
        isRecursionApart(body)
            ? Optional.empty()
            : KernelCompiler.ifShortEnough(vectorLanes, stateArray, Segments.even(body, 1));
    return whole
        .or(
            () ->
                KernelCompiler.ifShortEnough(
                    vectorLanes, stateArray, Segments.recursionFirst(body)))
        .orElseGet(this::compile);
  }

  /**
   * In one loop, a step needs about four registers for each of its state's, and slow floating
   * outputs would hold up the next step. Outputs that only store the state do neither.
   */
  private static boolean isRecursionApart(Body body) {
    Set<Value> recursion = body.neededByCarries();
    int states = body.states().size();
    return body.where(it -> !recursion.contains(it)).size() > 2 * states
        && (body.states().get(0).type().isFloating() || 4 * states > VectorApi.registers());
  }

  private Body body() {
    if (vectorLanes == lanes) {
      return Body.of(List.copyOf(values.values()));
    }
    Loop narrow = new Loop(vectorLanes);
    Map<Value, List<Value>> pieces = new HashMap<>();
    for (Value value : values.values()) {
      List<Value> own = new ArrayList<>();
      for (int part = 0; part < lanes / vectorLanes; part++) {
        int at = part;
        List<Value> operands =
            value.operands.stream()
                .map(it -> Objects.requireNonNull(pieces.get(it)).get(at))
                .toList();
        Operation piece = value.operation.piece(part, lanes / vectorLanes, vectorLanes);
        own.add(narrow.add(value.type(), piece, operands, value.range()));
      }
      pieces.put(value, own);
    }
    return narrow.body();
  }

  private Value leaf(LaneType type, Operation operation) {
    return add(type, operation, List.of(), type.isRanged() ? type.range() : Range.UNKNOWN);
  }

  Value add(LaneType type, Operation operation, List<Value> operands, Range range) {
    return values.computeIfAbsent(
        new Key(type, operation, operands),
        key -> new Value(this, type, operation, operands, range));
  }
}
