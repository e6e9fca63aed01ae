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

/** Emits the values of one generated method, each into a local variable of its own. */
final class MethodWriter {
  static final int ARRAYS = 1;
  static final int STEPS = 2;
  static final int FIRST_ARGUMENT = 3;
  static final int COUNTER = FIRST_ARGUMENT + Kernel.ARGUMENTS;

  private final MethodVisitor method;
  private final VectorCalls calls;
  private final int lanes;
  private final List<LaneArray> arrays;
  private final Map<Value, Operation.Load> spills;
  private final @Nullable LaneArray state;
  private final Map<Value, Runnable> vectors = new HashMap<>();
  private final Map<LaneArray, Runnable> tables = new HashMap<>();
  private final Map<LaneArray, Runnable> unpacked = new HashMap<>();
  private final Map<Index, Runnable> indices = new HashMap<>();
  private final List<Integer> stateLocals = new ArrayList<>();
  private final Map<Integer, Value> carried = new TreeMap<>();
  private int nextLocal = COUNTER + 1;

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
    this.arrays = arrays;
    this.spills = spills;
    this.state = state;
    method = calls.method;
  }

  void compute(Value value) {
    Operation operation = value.operation;
    if (operation instanceof Operation.Carry carry && !stateLocals.isEmpty()) {
      carried.put(carry.position(), value.operands.get(0));
      return;
    }
    List<Runnable> operands = value.operands.stream().map(this::vector).toList();
    if (operation instanceof Operation.Store store) {
      store(operands.get(0), store.array(), store.index());
    } else if (operation instanceof Operation.Carry carry) {
      store(operands.get(0), Objects.requireNonNull(state), half(1).plus(carry.position() * lanes));
    } else {
      apply(value, operands.get(0), operands.get(operands.size() - 1));
      vectors.put(value, keep(Opcodes.ASTORE));
      Operation.Load spill = spills.get(value);
      if (spill != null) {
        store(vector(value), spill.array(), spill.index());
      }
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
      array(lookUp.table()).run();
      String signature = "(" + shape.arrayDescriptor() + "I" + shape.arrayDescriptor() + ")V";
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
          calls.load(new Shape(table.type(), table.length()), place(table, Index.of(0)));
          return keep(Opcodes.ASTORE);
        });
  }

  private Shape shapeOf(LaneType type) {
    return new Shape(type, lanes);
  }

  /** Returns what pushes a value, once it has been fetched if need be. */
  private Runnable vector(Value assumed) {
    return vectors.computeIfAbsent(
        Segments.origin(assumed),
        value -> {
          fetch(value.type(), value.operation.isLeaf() ? value.operation : spills.get(value));
          return keep(Opcodes.ASTORE);
        });
  }

  private void fetch(LaneType type, @Nullable Operation source) {
    if (source instanceof Operation.Load load) {
      load(load.array(), load.index());
    } else if (source instanceof Operation.State held && stateLocals.isEmpty()) {
      load(Objects.requireNonNull(state), half(0).plus(held.position() * lanes));
    } else if (source instanceof Operation.State held) {
      method.visitVarInsn(Opcodes.ALOAD, stateLocals.get(held.position()));
      calls.pinClass(shapeOf(type));
    } else if (source instanceof Operation.Broadcast element) {
      calls.broadcast(
          shapeOf(type),
          () -> {
            push(element.array(), element.index());
            method.visitInsn(Type.getType(type.element).getOpcode(Opcodes.IALOAD));
          });
    } else {
      long bits = ((Operation.Constant) Objects.requireNonNull(source)).bits();
      calls.broadcast(shapeOf(type), () -> calls.number(type, bits));
    }
  }

  private void load(LaneArray array, Index index) {
    calls.load(shapeOf(array.type()), place(array, index));
  }

  private void store(Runnable vector, LaneArray array, Index index) {
    calls.store(shapeOf(array.type()), vector, place(array, index));
  }

  /** A constant offset can go into the instruction. */
  private VectorCalls.Place place(LaneArray array, Index index) {
    int offset = array.origin();
    Index base = index;
    while (base instanceof Index.Sum sum && sum.right() instanceof Index.Constant constant) {
      offset += constant.value();
      base = sum.left();
    }
    return new VectorCalls.Place(array(array), index(base), offset);
  }

  private Runnable index(Index index) {
    if (!indices.containsKey(index)) {
      push(index);
      indices.put(index, keep(Opcodes.ISTORE));
    }
    return Objects.requireNonNull(indices.get(index));
  }

  private Runnable array(LaneArray array) {
    return unpacked.computeIfAbsent(
        array,
        it -> {
          if (!arrays.contains(array)) {
            arrays.add(array);
          }
          method.visitVarInsn(Opcodes.ALOAD, ARRAYS);
          method.visitLdcInsn(arrays.indexOf(array));
          method.visitInsn(Opcodes.AALOAD);
          method.visitTypeInsn(Opcodes.CHECKCAST, shapeOf(array.type()).arrayDescriptor());
          // An intrinsic takes only an array that is known to be there.
          method.visitInsn(Opcodes.DUP);
          method.visitInsn(Opcodes.ARRAYLENGTH);
          method.visitInsn(Opcodes.POP);
          return keep(Opcodes.ASTORE);
        });
  }

  private void push(LaneArray array, Index index) {
    array(array).run();
    push(index.plus(array.origin()));
  }

  private void push(Index index) {
    if (indices.containsKey(index)) {
      indices.get(index).run();
    } else if (index instanceof Index.Constant constant) {
      method.visitLdcInsn(constant.value());
    } else if (index instanceof Index.Argument argument) {
      method.visitVarInsn(Opcodes.ILOAD, FIRST_ARGUMENT + argument.position());
    } else if (index instanceof Index.Sum sum) {
      push(sum.left());
      push(sum.right());
      method.visitInsn(Opcodes.IADD);
    } else if (index instanceof Index.Product product) {
      push(product.index());
      method.visitLdcInsn(product.factor());
      method.visitInsn(Opcodes.IMUL);
    } else if (index instanceof Index.HighBits high) {
      push(high.index());
      method.visitLdcInsn(high.places());
      method.visitInsn(Opcodes.ISHR);
    } else if (index instanceof Index.LowBits low) {
      push(low.index());
      method.visitLdcInsn(low.mask());
      method.visitInsn(Opcodes.IAND);
    } else if (index instanceof Index.Entry entry) {
      push(entry.table(), entry.index());
      method.visitInsn(Opcodes.IALOAD);
    } else {
      method.visitVarInsn(Opcodes.ILOAD, COUNTER);
    }
  }

  /** Stores the top of the stack in a new variable, and returns what pushes it again. */
  private Runnable keep(int store) {
    int local = nextLocal++;
    method.visitVarInsn(store, local);
    return () -> method.visitVarInsn(store - Opcodes.ISTORE + Opcodes.ILOAD, local);
  }

  /** Ahead of a loop, fetches its state and all that is the same at every step. */
  void prepare(List<Value> body) {
    for (int position = 0; state != null && position < halfLength() / lanes; position++) {
      load(state, Index.of(position * lanes));
      stateLocals.add(nextLocal);
      method.visitVarInsn(Opcodes.ASTORE, nextLocal++);
    }
    for (Value value : body) {
      for (Value used : Stream.concat(value.operands.stream(), Stream.of(value)).toList()) {
        Value origin = Segments.origin(used);
        prepare(origin.operation);
        prepare(spills.get(origin));
      }
    }
  }

  private void prepare(@Nullable Operation operation) {
    if (operation instanceof Operation.Access access) {
      array(access.array());
      access.index().tables().forEach(this::array);
      access.index().invariants().forEach(this::index);
    } else if (operation instanceof Operation.Select select) {
      table(select.table());
    }
  }

  /** Ends a step of a state in locals. All are read before any is written. */
  void advanceState() {
    carried.values().forEach(value -> vector(value).run());
    for (int position = stateLocals.size() - 1; position >= 0; position--) {
      method.visitVarInsn(Opcodes.ASTORE, stateLocals.get(position));
    }
  }

  void releaseState() {
    for (int position = 0; state != null && position < stateLocals.size(); position++) {
      int local = stateLocals.get(position);
      Shape shape = shapeOf(state.type());
      Runnable vector =
          () -> {
            method.visitVarInsn(Opcodes.ALOAD, local);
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
      push(half(0));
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
