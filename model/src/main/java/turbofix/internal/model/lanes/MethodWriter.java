package turbofix.internal.model.lanes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import turbofix.internal.model.lanes.Locals.Local;

/** Emits the values of one generated method, each into a local variable of its own. */
final class MethodWriter {
  private final MethodVisitor method;
  private final VectorCalls calls;
  private final int lanes;
  private final Locals locals;
  private final Addresses addresses;
  private final Map<Value, Operation.Load> spills;
  private final @Nullable LaneArray state;
  private final Map<Value, Runnable> vectors = new HashMap<>();
  private final Map<LaneArray, Runnable> tables = new HashMap<>();
  private final List<Local> stateLocals = new ArrayList<>();
  private final Map<Integer, Value> carried = new TreeMap<>();

  /**
   * Starts a method.
   *
   * @param arrays the kernel's arrays; new ones are added
   * @param spills where the values that pass between methods lie
   */
  MethodWriter(
      VectorCalls calls,
      int lanes,
      List<LaneArray> arrays,
      Map<Value, Operation.Load> spills,
      @Nullable LaneArray state) {
    this.calls = calls;
    this.lanes = lanes;
    this.spills = spills;
    this.state = state;
    method = calls.method;
    locals = new Locals(method);
    addresses = new Addresses(calls, locals, arrays);
  }

  void compute(Value value) {
    Operation operation = value.operation;
    if (operation instanceof Operation.Carry carry && !stateLocals.isEmpty()) {
      carried.put(carry.position(), value.operands.get(0));
      return;
    }
    if (operation instanceof Operation.State) {
      spill(value);
      return;
    }
    List<Runnable> operands = value.operands.stream().map(this::vector).toList();
    if (operation instanceof Operation.Store store) {
      store(operands.get(0), store.array(), store.index());
    } else if (operation instanceof Operation.Carry carry) {
      store(operands.get(0), Objects.requireNonNull(state), half(1).plus(carry.position() * lanes));
    } else {
      apply(value, operands.get(0), operands.get(operands.size() - 1));
      vectors.put(value, locals.keep(Opcodes.ASTORE));
      spill(value);
    }
  }

  private void spill(Value value) {
    Operation.Load spill = spills.get(value);
    if (spill != null) {
      store(vector(value), spill.array(), spill.index());
    }
  }

  private void apply(Value value, Runnable first, Runnable last) {
    Shape shape = shapeOf(value.type());
    Operation operation = value.operation;
    if (operation instanceof Operation.Lanewise lanewise && value.operands.size() == 1) {
      calls.unary(shape, lanewise.operator(), first);
    } else if (operation instanceof Operation.Lanewise lanewise) {
      calls.binary(shape, lanewise.operator(), first, last);
    } else if (operation instanceof Operation.Shift shift) {
      calls.shift(shape, shift.operator(), first, shift.places());
    } else if (operation instanceof Operation.Convert) {
      calls.convert(shapeOf(value.operands.get(0).type()), shape, first);
    } else if (operation instanceof Operation.Reinterpret) {
      calls.reinterpret(shapeOf(value.type().twin()), shape, first);
    } else if (operation instanceof Operation.LookUp lookUp) {
      LaneArray scratch = LaneArray.of(value.type(), lanes);
      store(first, scratch, Index.of(0));
      push(scratch, Index.of(0));
      addresses.array(lookUp.table()).run();
      String signature =
          "(" + shape.type().arrayDescriptor() + "I" + shape.type().arrayDescriptor() + ")V";
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Kernel.class), "lookUp", signature, false);
      load(scratch, Index.of(0));
    } else {
      select(shape, first, ((Operation.Select) operation).table());
    }
  }

  private void select(Shape shape, Runnable index, LaneArray table) {
    Shape pieces = new Shape(table.type(), table.length());
    Runnable entries = table(table);
    if (shape.equals(pieces)) {
      calls.select(shape, index, entries);
      return;
    }
    Runnable indices = () -> calls.reinterpret(shape, pieces, index);
    calls.reinterpret(pieces, shape, () -> calls.select(pieces, indices, entries));
  }

  private Runnable table(LaneArray table) {
    return tables.computeIfAbsent(
        table,
        it -> {
          calls.load(new Shape(table.type(), table.length()), addresses.of(table, Index.of(0)));
          return locals.keep(Opcodes.ASTORE);
        });
  }

  private Shape shapeOf(LaneType type) {
    return new Shape(type, lanes);
  }

  /** Returns what pushes a value, once it has been fetched if need be. */
  private Runnable vector(Value assumed) {
    return vectors.computeIfAbsent(
        assumed.origin(),
        value -> {
          boolean isAtHand =
              value.operation instanceof Operation.State ? state != null : value.operation.isLeaf();
          fetch(value.type(), isAtHand ? value.operation : spills.get(value));
          return locals.keep(Opcodes.ASTORE);
        });
  }

  private void fetch(LaneType type, @Nullable Operation source) {
    if (source instanceof Operation.Load load) {
      load(load.array(), load.index());
    } else if (source instanceof Operation.State held && stateLocals.isEmpty()) {
      load(Objects.requireNonNull(state), half(0).plus(held.position() * lanes));
    } else if (source instanceof Operation.State held) {
      stateLocals.get(held.position()).run();
      calls.pinClass(shapeOf(type));
    } else if (source instanceof Operation.Broadcast element) {
      calls.broadcast(
          shapeOf(type), () -> calls.element(type, addresses.of(element.array(), element.index())));
    } else if (source instanceof Operation.Word word) {
      calls.broadcast(
          shapeOf(type),
          () -> {
            calls.element(LaneType.LONG, addresses.of(word.array(), word.index()));
            addresses.push(word.shift());
            method.visitInsn(Opcodes.L2I);
            method.visitInsn(Opcodes.LUSHR);
            method.visitInsn(Opcodes.L2I);
          });
    } else {
      long bits = ((Operation.Constant) Objects.requireNonNull(source)).bits();
      calls.broadcast(shapeOf(type), () -> calls.number(type, bits));
    }
  }

  private void load(LaneArray array, Index index) {
    calls.load(shapeOf(array.type()), addresses.of(array, index));
  }

  private void store(Runnable vector, LaneArray array, Index index) {
    calls.store(shapeOf(array.type()), vector, addresses.of(array, index));
  }

  private void push(LaneArray array, Index index) {
    calls.push(addresses.of(array, index));
  }

  /** Ahead of a loop, fetches its state and all that is the same at every step. */
  void prepare(List<Value> body) {
    for (int position = 0; state != null && position < halfLength() / lanes; position++) {
      load(state, Index.of(position * lanes));
      stateLocals.add(locals.keep(Opcodes.ASTORE));
    }
    for (Value value : body) {
      for (Value used : Stream.concat(value.operands.stream(), Stream.of(value)).toList()) {
        Value origin = used.origin();
        prepare(origin.operation);
        prepare(spills.get(origin));
      }
    }
  }

  private void prepare(@Nullable Operation operation) {
    if (operation instanceof Operation.Access access) {
      addresses.array(access.array());
      addresses.prepare(access.index());
    } else if (operation instanceof Operation.Select select) {
      table(select.table());
    }
  }

  /** Ends a step of a loop. All of a state in locals is read before any is written. */
  void advance() {
    // A carried load may be fetched only now, and needs this step's address.
    carried.values().forEach(value -> vector(value).run());
    addresses.advance();
    for (int position = stateLocals.size() - 1; position >= 0; position--) {
      stateLocals.get(position).set();
    }
  }

  void releaseState() {
    for (int position = 0; state != null && position < stateLocals.size(); position++) {
      Local local = stateLocals.get(position);
      Shape shape = shapeOf(state.type());
      Runnable vector =
          () -> {
            local.run();
            calls.pinClass(shape);
          };
      store(vector, state, Index.of(position * lanes));
    }
  }

  /** After an odd number of steps on a state in memory, copies it back to the first half. */
  void settleStateHalves() {
    if (state != null) {
      push(state, Index.of(halfLength()));
      push(state, Index.of(0));
      addresses.push(half(0));
      method.visitInsn(Opcodes.L2I);
      String signature = "(Ljava/lang/Object;ILjava/lang/Object;II)V";
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/System", "arraycopy", signature, false);
    }
  }

  /** Where the half of the state array that a later step reads begins. */
  private Index half(int stepsAhead) {
    return Index.counter().plus(stepsAhead).modulo(2).times(halfLength());
  }

  private int halfLength() {
    return Objects.requireNonNull(state).length() / 2;
  }
}
