package turbofix.internal.model.step;

import static turbofix.internal.model.lanes.GeneratedClasses.finish;

import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.lanes.GeneratedClasses;
import turbofix.internal.model.lanes.Slots;
import turbofix.internal.model.step.Op.Basic;
import turbofix.internal.model.step.Op.Real;

/**
 * A graph as JVM code for a {@link ScalarModel}, in the graph's own order. Values lie in an array
 * of slots, as stored integers or as the bits of doubles. Calls go through a table, so the code
 * does not grow with their number.
 */
final class ScalarCode {
  /** What a generated class implements. */
  interface Body {
    /** A unit finds the places of its arguments and results in a plan, from {@code at} on. */
    void run(ScalarModel model, long[] slots, long[] caller, int[] plan, int at);
  }

  /**
   * What the code of a step and of its units knows by number. A plan is a run of calls: each is a
   * unit, then the slots of its arguments and of its results.
   */
  record Links(
      List<SignalSpec> signals, List<Op> tables, List<ScalarCode> units, List<int[]> plans) {
    Links() {
      this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  /** The JIT leaves a long method alone, and inlines little into one that is nearly as long. */
  private static final int STATEMENTS_IN_A_METHOD = 24;

  private static final String MODEL = Type.getInternalName(ScalarModel.class);
  private static final String MATH = Type.getInternalName(Math.class);
  private static final String STRICT = Type.getInternalName(StrictMath.class);
  private static final String CLASS = MODEL + "Code";

  private static final String SIGNATURE = "(L" + MODEL + ";[J)V";

  /** The model has a method for each other operation. */
  private static final Map<Op, String> OWNERS =
      Map.of(
          Basic.MAX,
          MATH,
          Basic.MIN,
          MATH,
          Basic.ABS,
          MATH,
          Real.EXP,
          MATH,
          Real.LOG,
          MATH,
          Real.SQRT,
          MATH,
          Real.SIN,
          STRICT,
          Real.COS,
          STRICT,
          Real.ATAN2,
          STRICT);

  final Graph graph;
  final Links links;

  /** It reads the inputs that a frame has once. */
  final Body opening;

  final Body body;

  /** A unit's arguments take its first slots. */
  final int parameters;

  final int[] results;

  /** The slots of the states, and of what the step carries to each. */
  final int[] states;

  final int[] carries;

  /** The slots as they start, with the constants in place. */
  final long[] start;

  /** By node: whether it is a part of its one reader's statement, and so has no slot. */
  private final boolean[] fused;

  private final Slots<Node> slots;

  ScalarCode(Graph graph, Links links) {
    this.graph = graph;
    this.links = links;
    int[] readers = graph.readers();
    fused = new boolean[readers.length];
    Set<String> once = new HashSet<>();
    graph.inputs().stream().filter(Graph.Pin::once).forEach(pin -> once.add(pin.name()));
    for (Node node : graph.nodes()) {
      for (Node it : node.op() instanceof Op.Call ? List.<Node>of() : node.operands()) {
        fused[it.id] =
            readers[it.id] == 1
                && (Terms.isSum(it) || (it.op() instanceof Op.Input && !graph.isFloat()));
      }
    }
    List<Node> early = new ArrayList<>();
    List<Node> late = new ArrayList<>();
    for (Node node : graph.nodes()) {
      Op source = (node.op() instanceof Op.Store ? node.operand(0) : node).op();
      boolean given =
          node.isConstant()
              || node.isState()
              || node.op() instanceof Op.Parameter
              || node.op() instanceof Op.Result;
      if (!fused[node.id] && !given) {
        (source instanceof Op.Input input && once.contains(input.port()) ? early : late).add(node);
      }
    }
    List<Slots.Task<Node>> tasks = new ArrayList<>();
    tasks.add(
        new Slots.Task<>(
            Stream.of(early, graph.parameters(), graph.states()).flatMap(List::stream).toList(),
            List.of()));
    late.forEach(node -> tasks.add(new Slots.Task<>(reads(node), graph.writtenBy(node))));
    tasks.add(new Slots.Task<>(graph.results(), List.of()));
    tasks.add(new Slots.Task<>(graph.carries(), List.of()));
    slots = new Slots<>(tasks);
    parameters = graph.parameters().size();
    results = graph.results().stream().mapToInt(slots::of).toArray();
    states = graph.states().stream().mapToInt(slots::of).toArray();
    carries = graph.carries().stream().mapToInt(slots::of).toArray();
    start = new long[slots.count()];
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Constant constant && slots.of(node) >= 0) {
        start[slots.of(node)] = constant.bits();
      }
    }
    opening = compile(early);
    body = compile(late);
  }

  private List<Node> reads(Node node) {
    List<Node> reads = new ArrayList<>();
    node.operands().forEach(it -> reads.addAll(fused[it.id] ? reads(it) : List.of(it)));
    return reads;
  }

  private Body compile(List<Node> nodes) {
    ClassWriter writer = GeneratedClasses.start(CLASS, Body.class);
    MethodVisitor run =
        writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "(L" + MODEL + ";[J[J[II)V", null, null);
    IntStream.range(0, parameters).forEach(i -> pass(run, "take", i, i));
    Deque<Node> pending = new ArrayDeque<>(nodes);
    for (int part = 0; !pending.isEmpty(); part++) {
      run.visitVarInsn(Opcodes.ALOAD, 1);
      run.visitVarInsn(Opcodes.ALOAD, 2);
      run.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "part" + part, SIGNATURE, false);
      MethodVisitor method =
          writer.visitMethod(Opcodes.ACC_STATIC, "part" + part, SIGNATURE, null, null);
      for (int i = 0; i < STATEMENTS_IN_A_METHOD && !pending.isEmpty(); i++) {
        statement(method, pending);
      }
      finish(method);
    }
    if (graph.outputs().isEmpty()) {
      IntStream.range(0, results.length)
          .forEach(i -> pass(run, "give", results[i], parameters + i));
    }
    finish(run);
    return (Body) GeneratedClasses.load(writer.toByteArray(), MethodHandles.lookup());
  }

  /** One copy for each value, since a loop would cost a small unit more than its work. */
  private static void pass(MethodVisitor run, String way, int slot, int entry) {
    IntStream.of(2, 3, 4).forEach(array -> run.visitVarInsn(Opcodes.ALOAD, array));
    run.visitVarInsn(Opcodes.ILOAD, 5);
    IntStream.of(entry, slot).forEach(number -> push(run, number));
    run.visitMethodInsn(Opcodes.INVOKESTATIC, MODEL, way, "([J[J[IIII)V", false);
  }

  /** Works out the next value, or makes all of the next calls. */
  private void statement(MethodVisitor method, Deque<Node> pending) {
    if (pending.getFirst().op() instanceof Op.Call) {
      IntStream.Builder plan = IntStream.builder();
      while (!pending.isEmpty() && pending.getFirst().op() instanceof Op.Call call) {
        Node node = pending.pop();
        plan.add(link(call.unit()));
        node.operands().forEach(it -> plan.add(slots.of(it)));
        graph.writtenBy(node).forEach(it -> plan.add(slots.of(it)));
      }
      method.visitVarInsn(Opcodes.ALOAD, 1);
      ask(method, "call", "[J", "V", links.plans.size());
      links.plans.add(plan.build().toArray());
      return;
    }
    Node node = pending.pop();
    method.visitVarInsn(Opcodes.ALOAD, 1);
    push(method, slots.of(node));
    compute(method, node);
    if (graph.isFloat()) {
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    }
    method.visitInsn(Opcodes.LASTORE);
  }

  private void load(MethodVisitor method, Node node) {
    if (fused[node.id]) {
      compute(method, node);
      return;
    }
    if (node.op() instanceof Op.Constant constant) {
      method.visitLdcInsn(constant.bits());
    } else {
      method.visitVarInsn(Opcodes.ALOAD, 1);
      push(method, slots.of(node));
      method.visitInsn(Opcodes.LALOAD);
    }
    if (graph.isFloat()) {
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/Double", "longBitsToDouble", "(J)D", false);
    }
  }

  private void compute(MethodVisitor method, Node node) {
    node.operands().forEach(operand -> load(method, operand));
    Op op = node.op();
    String word = graph.isFloat() ? "D" : "J";
    String operands = word.repeat(node.operands().size());
    if (Terms.isSum(node)) {
      int opcode =
          op == Basic.ADD ? Opcodes.IADD : op == Basic.SUBTRACT ? Opcodes.ISUB : Opcodes.IMUL;
      method.visitInsn(Type.getType(word).getOpcode(opcode));
    } else if (op instanceof Basic || op instanceof Real) {
      String name = op == Real.DIVIDE_OR_ZERO ? "divideOrZero" : Keywords.of((Enum<?>) op);
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          OWNERS.getOrDefault(op, MODEL),
          name,
          "(" + operands + ")" + word,
          false);
    } else if (op instanceof Op.Input input) {
      int port = graph.inputs().stream().map(Graph.Pin::name).toList().indexOf(input.port());
      ask(method, graph.isFloat() ? "readReal" : "read", "", word, port, input.index());
    } else if (op instanceof Op.Column column) {
      int rom = number(links.tables, new Op.Column(column.rom(), 0));
      ask(method, graph.isFloat() ? "realColumn" : "column", "", word, rom, column.index());
    } else if (op instanceof Op.Store store) {
      store(method, store);
    } else if (op instanceof Op.Entry entry) {
      ask(
          method,
          "entry",
          operands,
          word,
          number(links.tables, op),
          number(links.signals, entry.signal()));
    } else if (op instanceof Op.Invert invert) {
      int mantissa = number(links.signals, invert.mantissa());
      ask(
          method,
          "invert",
          operands,
          word,
          number(links.tables, op),
          mantissa,
          number(links.signals, invert.signal()));
    } else if (op instanceof Op.Lookup) {
      ask(method, "lookUp", operands, word, number(links.tables, op));
    }
  }

  /** The usual casts take their constants from the code, which spares an idle tap all its work. */
  private void store(MethodVisitor method, Op.Store store) {
    Format format = store.signal().format();
    int signal = number(links.signals, store.signal());
    int shift = store.fraction() - format.fraction();
    if (shift < 0
        || shift > Long.SIZE - 2
        || format.overflow() == Overflow.WRAP
        || format.rounding() == Rounding.HALF_EVEN) {
      ask(method, "store", "J", "J", signal, store.fraction());
      return;
    }
    LongStream.of(
            format.rounding().bias(shift, false),
            format.rounding().bias(shift, true),
            format.min(),
            format.max())
        .forEach(method::visitLdcInsn);
    ask(method, "store", "JJJJJ", "J", signal, store.fraction(), shift);
  }

  /** Calls a method of the model, on the values that are on the stack and then on some numbers. */
  private static void ask(
      MethodVisitor method, String name, String values, String result, int... numbers) {
    IntStream.of(numbers).forEach(number -> push(method, number));
    method.visitVarInsn(Opcodes.ALOAD, 0);
    String signature = "(%s%sL%s;)%s".formatted(values, "I".repeat(numbers.length), MODEL, result);
    method.visitMethodInsn(Opcodes.INVOKESTATIC, MODEL, name, signature, false);
  }

  /** In two halves, since a class has room for only so many constants. */
  private static void push(MethodVisitor method, int number) {
    method.visitIntInsn(Opcodes.SIPUSH, (short) number);
    if (number != (short) number) {
      method.visitLdcInsn(number - (short) number);
      method.visitInsn(Opcodes.IADD);
    }
  }

  private int link(Graph unit) {
    if (links.units.stream().noneMatch(it -> it.graph.equals(unit))) {
      links.units.add(new ScalarCode(unit, links));
    }
    return links.units.stream().map(it -> it.graph).toList().indexOf(unit);
  }

  private static <T> int number(List<T> known, T item) {
    if (!known.contains(item)) {
      known.add(item);
    }
    return known.indexOf(item);
  }
}
