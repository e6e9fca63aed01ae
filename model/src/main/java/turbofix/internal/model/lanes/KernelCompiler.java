package turbofix.internal.model.lanes;

import static turbofix.internal.model.lanes.GeneratedClasses.finish;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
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

  /** A segment's method also takes its first step, which lands in the counter's variable. */
  private static final String PART_SIGNATURE = "([Ljava/lang/Object;IIIIII)V";

  private final int lanes;
  private final @Nullable LaneArray state;
  private final Segments segments;
  private final Map<Value, Operation.Load> spills;
  private final Constants constants = new Constants(CLASS);
  private final List<LaneArray> arrays = new ArrayList<>();

  private final ClassWriter writer = GeneratedClasses.start(CLASS, Kernel.Code.class);

  /** The bytes of the longest segment. */
  private int longest;

  private KernelCompiler(int lanes, @Nullable LaneArray state, Segments segments) {
    this.lanes = lanes;
    this.state = state;
    this.segments = segments;
    spills = segments.spills(lanes);
    if (VectorApi.bits() == 0) {
      throw new IllegalStateException("kernels need the Vector API");
    }
    write();
  }

  /** Cuts the body into as few segments as this JVM can compile. */
  static Kernel compile(int lanes, @Nullable LaneArray state, IntFunction<Segments> cut) {
    for (int count = 1; ; ) {
      KernelCompiler compiler = new KernelCompiler(lanes, state, cut.apply(count));
      if (compiler.longest <= VectorApi.longestMethod()) {
        return compiler.load();
      }
      long runs = Math.max(count, compiler.segments.runs().size());
      count = (int) (runs * compiler.longest / VectorApi.longestMethod()) + 1;
    }
  }

  static Optional<Kernel> ifShortEnough(int lanes, @Nullable LaneArray state, Segments segments) {
    return Optional.of(new KernelCompiler(lanes, state, segments))
        .filter(it -> it.longest <= VectorApi.longestMethod())
        .map(KernelCompiler::load);
  }

  private Kernel load() {
    try {
      Object code = GeneratedClasses.load(writer.toByteArray(), MethodHandles.lookup());
      return new Kernel((Kernel.Code) code, arrays);
    } catch (ClassTooLargeException | MethodTooLargeException tooLarge) {
      throw new LaneOverflow();
    }
  }

  private void write() {
    List<List<Value>> runs = segments.runs();
    boolean inTurn = segments.stepsInTurn() > 1;
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    method.visitInsn(Opcodes.ICONST_0);
    method.visitVarInsn(Opcodes.ISTORE, Locals.COUNTER);
    if (runs.size() == 1) {
      writeLoop(method, runs.get(0), start(method, state));
      finishSegment(method);
    } else {
      repeat(method, segments.stepsInTurn(), () -> callParts(method));
      start(method, inTurn ? null : state).settleStateHalves();
      finish(method);
    }
    for (int i = 0; runs.size() > 1 && i < runs.size(); i++) {
      MethodVisitor part =
          writer.visitMethod(Opcodes.ACC_PRIVATE, "part" + i, PART_SIGNATURE, null, null);
      MethodWriter code = start(part, segments.hasState(runs.get(i)) ? state : null);
      if (inTurn) {
        writeLoop(part, runs.get(i), code);
      } else {
        runs.get(i).forEach(code::compute);
      }
      finishSegment(part);
    }
    constants.declare(writer);
  }

  private void finishSegment(MethodVisitor method) {
    Label end = new Label();
    method.visitLabel(end);
    longest = Math.max(longest, end.getOffset());
    // A method that is too long is dropped, and its stack frames would take long to work out.
    if (longest <= VectorApi.longestMethod()) {
      finish(method);
    }
  }

  private MethodWriter start(MethodVisitor method, @Nullable LaneArray held) {
    VectorCalls calls =
        VectorApi.hasIntrinsics()
            ? new IntrinsicCalls(method, constants)
            : new VectorCalls(method, constants);
    return new MethodWriter(calls, lanes, arrays, spills, held);
  }

  private static void writeLoop(MethodVisitor method, List<Value> body, MethodWriter code) {
    code.prepare(body);
    repeat(
        method,
        1,
        () -> {
          body.forEach(code::compute);
          code.advance();
        });
    code.releaseState();
  }

  private void callParts(MethodVisitor method) {
    for (int part = 0; part < segments.runs().size(); part++) {
      method.visitVarInsn(Opcodes.ALOAD, 0);
      method.visitVarInsn(Opcodes.ALOAD, Locals.ARRAYS);
      method.visitVarInsn(Opcodes.ILOAD, Locals.COUNTER);
      method.visitLdcInsn(segments.stepsInTurn());
      method.visitInsn(Opcodes.IADD);
      method.visitVarInsn(Opcodes.ILOAD, Locals.STEPS);
      method.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "min", "(II)I", false);
      for (int local = Locals.FIRST_ARGUMENT; local <= Locals.COUNTER; local++) {
        method.visitVarInsn(Opcodes.ILOAD, local);
      }
      method.visitMethodInsn(Opcodes.INVOKESPECIAL, CLASS, "part" + part, PART_SIGNATURE, false);
    }
  }

  private static void repeat(MethodVisitor method, int stride, Runnable body) {
    Label test = new Label();
    Label end = new Label();
    method.visitLabel(test);
    method.visitVarInsn(Opcodes.ILOAD, Locals.COUNTER);
    method.visitVarInsn(Opcodes.ILOAD, Locals.STEPS);
    method.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    body.run();
    method.visitIincInsn(Locals.COUNTER, stride);
    method.visitJumpInsn(Opcodes.GOTO, test);
    method.visitLabel(end);
  }
}
