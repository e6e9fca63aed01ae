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
  private final Map<LaneArray, Integer> slots;
  private final Map<Value, Operation.Load> spills;
  private final @Nullable LaneArray state;
  private final Map<Value, Integer> locals = new HashMap<>();
  private final Map<LaneArray, Integer> arrayLocals = new HashMap<>();
  private final Map<Index, Integer> indexLocals = new HashMap<>();
  private final List<Integer> stateLocals = new ArrayList<>();
  private final Map<Integer, Value> carried = new TreeMap<>();
  private int nextLocal = COUNTER + 1;

  /**
   * Starts a method.
   *
   * @param slots where each array lies among the kernel's arrays; new ones are added
   * @param spills where the values that pass between methods lie
   */
  MethodWriter(
      MethodVisitor method,
      int lanes,
      Map<LaneArray, Integer> slots,
      Map<Value, Operation.Load> spills,
      @Nullable LaneArray state) {
    this.method = method;
    this.lanes = lanes;
    this.slots = slots;
    this.spills = spills;
    this.state = state;
    calls = new VectorCalls(method, lanes);
  }

  void compute(Value value) {
    Operation operation = value.operation;
    if (operation instanceof Operation.Carry carry && !stateLocals.isEmpty()) {
      carried.put(carry.position(), value.operands.get(0));
      return;
    }
    value.operands.forEach(this::push);
    if (operation instanceof Operation.Store store) {
      store(store.array(), store.index());
    } else if (operation instanceof Operation.Carry carry) {
      storeState(carry.position());
    } else {
      apply(value);
      calls.pinClass(value.type());
      locals.put(value, keep());
      Operation.Load spill = spills.get(value);
      if (spill != null) {
        push(value);
        store(spill.array(), spill.index());
      }
    }
  }

  private void apply(Value value) {
    LaneType type = value.type();
    Operation operation = value.operation;
    if (operation instanceof Operation.Lanewise lanewise) {
      calls.lanewise(type, lanewise.operator(), value.operands.size());
    } else if (operation instanceof Operation.Shift shift) {
      calls.shift(type, shift.operator(), shift.places());
    } else if (operation instanceof Operation.Convert) {
      calls.convert(value.operands.get(0).type(), type);
    } else if (operation instanceof Operation.Reinterpret) {
      calls.reinterpret(type.twin(), type);
    } else if (operation instanceof Operation.LookUp lookUp) {
      LaneArray scratch = LaneArray.of(type, lanes);
      store(scratch, Index.of(0));
      push(scratch, Index.of(0));
      push(lookUp.table());
      String array = VectorCalls.arrayOf(type);
      String signature = "(" + array + "I" + array + ")V";
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Kernel.class), "lookUp", signature, false);
      load(scratch, Index.of(0));
    } else {
      calls.select(type);
    }
  }

  private void push(Value assumed) {
    Value value = Segments.origin(assumed);
    if (!locals.containsKey(value)) {
      fetch(value.type(), value.operation.isLeaf() ? value.operation : spills.get(value));
      calls.pinClass(value.type());
      locals.put(value, keep());
    }
    method.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(locals.get(value)));
  }

  private void fetch(LaneType type, @Nullable Operation source) {
    if (source instanceof Operation.Load load) {
      load(load.array(), load.index());
    } else if (source instanceof Operation.State held) {
      loadState(held.position());
    } else if (source instanceof Operation.Broadcast element) {
      calls.species(type);
      push(element.array(), element.index());
      method.visitInsn(Type.getType(type.element).getOpcode(Opcodes.IALOAD));
      calls.broadcast(type);
    } else {
      calls.species(type);
      calls.number(type, ((Operation.Constant) Objects.requireNonNull(source)).bits());
      calls.broadcast(type);
    }
  }

  private void load(LaneArray array, Index index) {
    calls.species(array.type());
    pushVectorPlace(array, index);
    calls.fromArray(array.type());
  }

  private void store(LaneArray array, Index index) {
    pushVectorPlace(array, index);
    calls.intoArray(array.type());
  }

  /** The mask changes no index. It shows the JIT that an offset can go into the instruction. */
  private void pushVectorPlace(LaneArray array, Index index) {
    int offset = array.origin();
    Index base = index;
    while (base instanceof Index.Sum sum && sum.right() instanceof Index.Constant constant) {
      offset += constant.value();
      base = sum.left();
    }
    push(array);
    push(base);
    method.visitLdcInsn(LaneArray.MAX_LENGTH - 1);
    method.visitInsn(Opcodes.IAND);
    method.visitLdcInsn(offset);
    method.visitInsn(Opcodes.IADD);
  }

  private void push(LaneArray array, Index index) {
    push(array);
    push(index.plus(array.origin()));
  }

  private void push(LaneArray array) {
    if (!arrayLocals.containsKey(array)) {
      slots.putIfAbsent(array, slots.size());
      method.visitVarInsn(Opcodes.ALOAD, ARRAYS);
      method.visitLdcInsn(slots.get(array));
      method.visitInsn(Opcodes.AALOAD);
      method.visitTypeInsn(Opcodes.CHECKCAST, VectorCalls.arrayOf(array.type()));
      arrayLocals.put(array, keep());
    }
    method.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(arrayLocals.get(array)));
  }

  private void push(Index index) {
    if (indexLocals.containsKey(index)) {
      method.visitVarInsn(Opcodes.ILOAD, indexLocals.get(index));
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
    } else if (index instanceof Index.Parity parity) {
      push(parity.index());
      method.visitInsn(Opcodes.ICONST_1);
      method.visitInsn(Opcodes.IAND);
    } else if (index instanceof Index.Entry entry) {
      push(entry.table(), entry.index());
      method.visitInsn(Opcodes.IALOAD);
    } else {
      method.visitVarInsn(Opcodes.ILOAD, COUNTER);
    }
  }

  private int keep() {
    method.visitVarInsn(Opcodes.ASTORE, nextLocal);
    return nextLocal++;
  }

  /** Fetches a body's arrays ahead of its loop. */
  void unpackArrays(List<Value> body) {
    for (Value value : body) {
      for (Value used : Stream.concat(value.operands.stream(), Stream.of(value)).toList()) {
        Operation operation = Segments.origin(used).operation;
        if (operation instanceof Operation.Load load) {
          unpack(load.array(), load.index());
        } else if (operation instanceof Operation.Store store) {
          unpack(store.array(), store.index());
        }
      }
    }
  }

  private void unpack(LaneArray array, Index index) {
    Stream.concat(Stream.of(array), index.tables())
        .forEach(
            it -> {
              push(it);
              method.visitInsn(Opcodes.POP);
            });
    for (Index invariant : index.invariants().toList()) {
      push(invariant);
      method.visitVarInsn(Opcodes.ISTORE, nextLocal);
      indexLocals.put(invariant, nextLocal++);
    }
  }

  void holdStateInLocals() {
    for (int position = 0; state != null && position < halfLength() / lanes; position++) {
      load(state, Index.of(position * lanes));
      calls.pinClass(state.type());
      stateLocals.add(keep());
    }
  }

  /** Ends a step of a state in locals. All are read before any is written. */
  void advanceState() {
    carried.values().forEach(this::push);
    for (int position = stateLocals.size() - 1; position >= 0; position--) {
      method.visitVarInsn(Opcodes.ASTORE, stateLocals.get(position));
    }
  }

  void releaseState() {
    for (int position = 0; state != null && position < stateLocals.size(); position++) {
      method.visitVarInsn(Opcodes.ALOAD, stateLocals.get(position));
      calls.pinClass(state.type());
      store(state, Index.of(position * lanes));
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

  private void loadState(int position) {
    if (stateLocals.isEmpty()) {
      load(Objects.requireNonNull(state), half(0).plus(position * lanes));
    } else {
      method.visitVarInsn(Opcodes.ALOAD, stateLocals.get(position));
    }
  }

  private void storeState(int position) {
    store(Objects.requireNonNull(state), half(1).plus(position * lanes));
  }

  /** Where the half of the state array that a later step reads begins. */
  private Index half(int stepsAhead) {
    return new Index.Parity(Index.counter().plus(stepsAhead)).times(halfLength());
  }

  private int halfLength() {
    return Objects.requireNonNull(state).length() / 2;
  }
}
