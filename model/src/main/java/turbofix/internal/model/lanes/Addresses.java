package turbofix.internal.model.lanes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import turbofix.internal.model.lanes.Locals.Local;
import turbofix.internal.model.lanes.VectorCalls.Place;

/**
 * Works out one method's places in its arrays. Indices are longs, and in a loop they move on by one
 * addition a step. From ints, the JIT would work each out again, in a fifth of a short loop's time.
 */
final class Addresses {
  private final MethodVisitor method;
  private final VectorCalls calls;
  private final Locals locals;
  private final List<LaneArray> arrays;
  private final Map<LaneArray, Local> unpacked = new HashMap<>();
  private final Map<Index, Local> known = new HashMap<>();
  private final Map<Local, Long> strides = new LinkedHashMap<>();

  /** Takes the kernel's arrays, and adds new ones to them. */
  Addresses(VectorCalls calls, Locals locals, List<LaneArray> arrays) {
    this.calls = calls;
    this.locals = locals;
    this.arrays = arrays;
    method = calls.method;
  }

  /** A constant offset can go into the instruction. */
  Place of(LaneArray array, Index index) {
    return new Place(array(array), value(index), array.origin() + index.constant());
  }

  /** Pushes an index, as a long. */
  void push(Index index) {
    value(index).run();
    method.visitLdcInsn((long) index.constant());
    method.visitInsn(Opcodes.LADD);
  }

  Local array(LaneArray array) {
    return unpacked.computeIfAbsent(
        array,
        it -> {
          if (!arrays.contains(array)) {
            arrays.add(array);
          }
          method.visitVarInsn(Opcodes.ALOAD, Locals.ARRAYS);
          method.visitLdcInsn(arrays.indexOf(array));
          method.visitInsn(Opcodes.AALOAD);
          method.visitTypeInsn(Opcodes.CHECKCAST, array.type().arrayDescriptor());
          // An intrinsic takes only an array that is known to be there.
          method.visitInsn(Opcodes.DUP);
          method.visitInsn(Opcodes.ARRAYLENGTH);
          method.visitInsn(Opcodes.POP);
          return locals.keep(Opcodes.ASTORE);
        });
  }

  /** Ahead of a loop, works out each part of an index that stays, or moves at a steady stride. */
  void prepare(Index index) {
    Index steady = steadyPart(index);
    Local local = value(steady);
    Integer stride = steady.factors().get(Index.COUNTER);
    if (stride != null) {
      strides.put(local, (long) stride);
    }
    for (Index.Term term : index.factors().keySet()) {
      if (term instanceof Index.Entry entry && entry.varies()) {
        array(entry.table());
        prepare(entry.at());
      } else if (term instanceof Index.Bits bits && bits.varies()) {
        prepare(bits.of());
      }
    }
  }

  /** Ends a step of that loop. */
  void advance() {
    strides.forEach(
        (local, stride) -> {
          local.run();
          method.visitLdcInsn(stride);
          method.visitInsn(Opcodes.LADD);
          local.set();
        });
  }

  private static Index steadyPart(Index index) {
    return index.only(term -> term.equals(Index.COUNTER) || !term.varies());
  }

  /** All but the constant. */
  private Local value(Index whole) {
    Index index = whole.plus(-whole.constant());
    Local local = known.get(index);
    if (local == null) {
      Index steady = steadyPart(index);
      Index rest = index;
      if (steady.equals(index)) {
        method.visitInsn(Opcodes.LCONST_0);
      } else {
        value(steady).run();
        rest = index.only(term -> !steady.factors().containsKey(term));
      }
      rest.factors().forEach(this::add);
      local = locals.keep(Opcodes.LSTORE);
      known.put(index, local);
    }
    return local;
  }

  private void add(Index.Term term, long factor) {
    if (term instanceof Index.Bits bits) {
      push(bits.of());
      method.visitLdcInsn(bits.places());
      method.visitInsn(Opcodes.LSHR);
      method.visitLdcInsn((long) bits.mask());
      method.visitInsn(Opcodes.LAND);
    } else {
      if (term instanceof Index.Entry entry) {
        calls.element(LaneType.INT, of(entry.table(), entry.at()));
      } else if (term instanceof Index.Argument argument) {
        method.visitVarInsn(Opcodes.ILOAD, Locals.FIRST_ARGUMENT + argument.position());
      } else {
        method.visitVarInsn(Opcodes.ILOAD, Locals.COUNTER);
      }
      method.visitInsn(Opcodes.I2L);
    }
    method.visitLdcInsn(factor);
    method.visitInsn(Opcodes.LMUL);
    method.visitInsn(Opcodes.LADD);
  }
}
