package turbofix.internal.model.lanes;

import static turbofix.internal.model.lanes.GeneratedClasses.finish;

import java.lang.invoke.MethodHandles;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the class for a loop. A short body becomes one method, with its state in registers. A long
 * one becomes a method for each segment, with its state in the two halves of the state array by
 * turns.
 */
final class KernelCompiler {
  static final String CLASS = Type.getInternalName(Kernel.class) + "Code";
  private static final String SIGNATURE = "([Ljava/lang/Object;IIIII)V";

  private final int lanes;
  private final @Nullable LaneArray state;
  private final Segments segments;
  private final ClassWriter writer = GeneratedClasses.start(CLASS, Kernel.Code.class);
  private final Map<LaneArray, Integer> slots = new LinkedHashMap<>();
  private final Map<LaneType, LaneArray> spillArrays = new EnumMap<>(LaneType.class);
  private final Map<Value, Operation.Load> spills = new HashMap<>();

  KernelCompiler(int lanes, @Nullable LaneArray state, Segments segments) {
    this.lanes = lanes;
    this.state = state;
    this.segments = segments;
    List<Value> shared =
        segments.runs().stream().flatMap(List::stream).filter(segments::isShared).toList();
    for (Value value : shared) {
      LaneArray array =
          spillArrays.computeIfAbsent(value.type(), it -> LaneArray.of(it, shared.size() * lanes));
      spills.put(value, new Operation.Load(array, Index.of(spills.size() * lanes)));
    }
  }

  Kernel compile() {
    if (VectorApi.bits() == 0) {
      throw new IllegalStateException("kernels need the Vector API");
    }

    MethodVisitor initializer =
        writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    segments
        .types()
        .forEach(type -> new VectorCalls(initializer, lanes).declareClass(writer, type));
    finish(initializer);
    if (segments.runs().size() == 1) {
      writeWhole(segments.runs().get(0));
    } else {
      writeSplit();
    }
    Object[] arrays = slots.keySet().stream().map(LaneArray::data).toArray();
    return new Kernel(
        (Kernel.Code) GeneratedClasses.load(writer.toByteArray(), MethodHandles.lookup()), arrays);
  }

  private void writeWhole(List<Value> body) {
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    MethodWriter code = new MethodWriter(method, lanes, slots, spills, state);
    code.holdStateInLocals();
    code.unpackArrays(body);
    repeat(
        method,
        () -> {
          body.forEach(code::compute);
          code.advanceState();
        });
    code.releaseState();
    finish(method);
  }

  private void writeSplit() {
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    repeat(method, () -> IntStream.range(0, segments.runs().size()).forEach(i -> call(method, i)));
    new MethodWriter(method, lanes, slots, spills, state).settleStateHalves();
    finish(method);
    for (int i = 0; i < segments.runs().size(); i++) {
      MethodVisitor part =
          writer.visitMethod(Opcodes.ACC_PRIVATE, "part" + i, SIGNATURE, null, null);
      // A part is given the counter in the place of the number of steps.
      part.visitVarInsn(Opcodes.ILOAD, MethodWriter.STEPS);
      part.visitVarInsn(Opcodes.ISTORE, MethodWriter.COUNTER);
      MethodWriter code = new MethodWriter(part, lanes, slots, spills, state);
      segments.runs().get(i).forEach(code::compute);
      finish(part);
    }
  }

  private static void call(MethodVisitor method, int part) {
    method.visitVarInsn(Opcodes.ALOAD, 0);
    method.visitVarInsn(Opcodes.ALOAD, MethodWriter.ARRAYS);
    method.visitVarInsn(Opcodes.ILOAD, MethodWriter.COUNTER);
    for (int argument = 0; argument < Kernel.ARGUMENTS; argument++) {
      method.visitVarInsn(Opcodes.ILOAD, MethodWriter.FIRST_ARGUMENT + argument);
    }
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, CLASS, "part" + part, SIGNATURE, false);
  }

  private static void repeat(MethodVisitor method, Runnable body) {
    Label test = new Label();
    Label end = new Label();
    method.visitInsn(Opcodes.ICONST_0);
    method.visitVarInsn(Opcodes.ISTORE, MethodWriter.COUNTER);
    method.visitLabel(test);
    method.visitVarInsn(Opcodes.ILOAD, MethodWriter.COUNTER);
    method.visitVarInsn(Opcodes.ILOAD, MethodWriter.STEPS);
    method.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    body.run();
    method.visitIincInsn(MethodWriter.COUNTER, 1);
    method.visitJumpInsn(Opcodes.GOTO, test);
    method.visitLabel(end);
  }
}
