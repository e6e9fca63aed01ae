package turbofix.internal.model.lanes;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Calls the intrinsics behind JDK 17's Vector API, with the arguments that the API would give them.
 * That JIT takes several times as long to see through the API, and in a long method it fails at
 * random, which leaves a kernel fifty times slower. Until a kernel is compiled, each intrinsic runs
 * its last argument, which here makes the public call.
 */
final class IntrinsicCalls extends VectorCalls {
  static final String SUPPORT = "jdk.internal.vm.vector.VectorSupport";
  private static final String UNSAFE = "jdk.internal.misc.Unsafe";
  private static final String FALLBACK = Type.getInternalName(IntrinsicCalls.class) + "Fallback";
  private static final Map<String, String> SHIFTS =
      Map.of("LSHL", "LSHIFT", "ASHR", "RSHIFT", "LSHR", "URSHIFT");
  private static final boolean CHECKS_BOUNDS =
      Integer.getInteger("jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK", 2) != 0;
  private static final Map<String, Integer> FIELDS = new ConcurrentHashMap<>();
  private static final Map<String, Method> INTRINSICS = new ConcurrentHashMap<>();

  IntrinsicCalls(MethodVisitor method, Constants constants) {
    super(method, constants);
  }

  /** An intrinsic must also know that the object is not null. */
  @Override
  void pin(String declared) {
    method.visitInsn(Opcodes.DUP);
    method.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;", false);
    method.visitInsn(Opcodes.POP);
    super.pin(declared);
  }

  @Override
  void load(Shape shape, Place place) {
    describe(shape);
    address(shape, place);
    push(place);
    method.visitInsn(Opcodes.ACONST_NULL);
    invoke("load", shape.name(), api -> api.load(shape, placeInArguments(api, shape)));
    pinClass(shape);
  }

  @Override
  void store(Shape shape, Runnable vector, Place place) {
    describe(shape);
    address(shape, place);
    vector.run();
    push(place);
    invoke(
        "store",
        shape.name(),
        api -> api.store(shape, argument(api, 3, shape.owner()), placeInArguments(api, shape)));
  }

  /** Checked, like a vector, only where the Vector API is told to check. */
  @Override
  void element(LaneType type, Place place) {
    String owner = UNSAFE.replace('.', '/');
    Object unsafe = read(UNSAFE, it -> it.getMethod("getUnsafe").invoke(null));
    constants.push(method, "Unsafe", unsafe.getClass(), () -> unsafe);
    address(new Shape(type, 1), place);
    String signature = "(Ljava/lang/Object;J)" + Type.getDescriptor(type.element);
    method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, "get" + type.title, signature, false);
  }

  private void address(Shape shape, Place place) {
    if (CHECKS_BOUNDS) {
      pushIndex(place);
      method.visitLdcInsn(shape.lanes());
      place.array().run();
      method.visitInsn(Opcodes.ARRAYLENGTH);
      method.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(IntrinsicCalls.class),
          "check",
          "(III)V",
          false);
    }
    long size = shape.type().bits() / Byte.SIZE;
    String base = "ARRAY_" + shape.type().name() + "_BASE_OFFSET";
    place.array().run();
    place.index().run();
    method.visitLdcInsn(size);
    method.visitInsn(Opcodes.LMUL);
    method.visitLdcInsn(field(UNSAFE, base) + size * place.offset());
    method.visitInsn(Opcodes.LADD);
  }

  /** Called by generated code. */
  static void check(int index, int lanes, int length) {
    Objects.checkIndex(index, length - lanes + 1);
  }

  /** The intrinsic takes a lane's bits as a long. */
  @Override
  void broadcast(Shape shape, Runnable number) {
    LaneType type = shape.type();
    String twin = type == LaneType.FLOAT ? "Int" : "Long";
    String element = type.element.getName();
    describe(shape);
    number.run();
    if (type.isFloating()) {
      recast(method, type, element + "ToRaw" + twin + "Bits", type, type.twin());
    }
    if (type.bits() < Long.SIZE) {
      method.visitInsn(Opcodes.I2L);
    }
    method.visitInsn(Opcodes.ACONST_NULL);
    invoke(
        "broadcastCoerced",
        shape.name(),
        api ->
            api.broadcast(
                shape,
                () -> {
                  api.method.visitVarInsn(Opcodes.LLOAD, 1);
                  if (type.bits() < Long.SIZE) {
                    api.method.visitInsn(Opcodes.L2I);
                  }
                  if (type.isFloating()) {
                    recast(
                        api.method,
                        type,
                        type.twin().element.getName() + "BitsTo" + type.title,
                        type.twin(),
                        type);
                  }
                }));
    pinClass(shape);
  }

  private static void recast(
      MethodVisitor method, LaneType owner, String name, LaneType from, LaneType to) {
    String signature =
        Type.getMethodDescriptor(Type.getType(to.element), Type.getType(from.element));
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC, "java/lang/" + owner.title, name, signature, false);
  }

  @Override
  void unary(Shape shape, String operator, Runnable vector) {
    describe(operator, shape);
    vector.run();
    invoke(
        "unaryOp",
        operator + shape.name(),
        api -> api.unary(shape, operator, argument(api, 1, shape.owner())));
    pinClass(shape);
  }

  @Override
  void binary(Shape shape, String operator, Runnable left, Runnable right) {
    describe(operator, shape);
    left.run();
    right.run();
    invoke(
        "binaryOp",
        operator + shape.name(),
        api ->
            api.binary(
                shape, operator, argument(api, 1, shape.owner()), argument(api, 2, shape.owner())));
    pinClass(shape);
  }

  @Override
  void shift(Shape shape, String operator, Runnable vector, int places) {
    describe(Objects.requireNonNull(SHIFTS.get(operator)), shape);
    vector.run();
    method.visitLdcInsn(places);
    invoke(
        "broadcastInt",
        operator + places + shape.name(),
        api -> api.shift(shape, operator, argument(api, 1, shape.owner()), places));
    pinClass(shape);
  }

  @Override
  void convert(Shape from, Shape to, Runnable vector) {
    describe("CAST", from);
    describe(to);
    convert(from, vector, to.name(), api -> api.convert(from, to, argument(api, 1, from.owner())));
    pinClass(to);
  }

  @Override
  void reinterpret(Shape from, Shape to, Runnable vector) {
    describe("REINTERPRET", from);
    describe(to);
    convert(
        from,
        vector,
        "As" + to.name(),
        api -> api.reinterpret(from, to, argument(api, 1, from.owner())));
    pinClass(to);
  }

  private void convert(Shape from, Runnable vector, String target, Consumer<VectorCalls> fallback) {
    vector.run();
    method.visitInsn(Opcodes.ACONST_NULL);
    invoke("convert", from.name() + target, fallback);
  }

  @Override
  void select(Shape shape, Runnable indices, Runnable entries) {
    String shuffle = Shape.PACKAGE + "VectorShuffle";
    constants.pushClass(method, shape);
    shuffleClass(shape);
    lanes(shape);
    entries.run();
    shuffleClass(shape);
    describe("CAST", shape);
    shuffleClass(shape);
    lanes(new Shape(LaneType.BYTE, shape.lanes()));
    convert(
        shape, indices, "Shuffle", api -> api.toShuffle(shape, argument(api, 1, shape.owner())));
    pin(shuffle);
    invoke(
        "rearrangeOp",
        shape.name(),
        api -> api.rearrange(shape, argument(api, 1, shape.owner()), argument(api, 2, shuffle)));
    pinClass(shape);
  }

  private void shuffleClass(Shape shape) {
    constants.push(
        method,
        shape.name() + "Shuffle",
        Class.class,
        () ->
            Stream.of(shape.vectorClass().getDeclaredClasses())
                .filter(it -> it.getName().endsWith("Shuffle"))
                .findFirst()
                .orElseThrow());
  }

  private void describe(String operator, Shape shape) {
    method.visitLdcInsn(field(SUPPORT, "VECTOR_OP_" + operator));
    describe(shape);
  }

  private void describe(Shape shape) {
    constants.pushClass(method, shape);
    lanes(shape);
  }

  private void lanes(Shape shape) {
    constants.push(method, shape.type().title, Class.class, () -> shape.type().element);
    method.visitLdcInsn(shape.lanes());
  }

  private void invoke(String name, String variant, Consumer<VectorCalls> publicCall) {
    Method intrinsic = INTRINSICS.computeIfAbsent(name, IntrinsicCalls::intrinsic);
    Class<?> last = intrinsic.getParameterTypes()[intrinsic.getParameterCount() - 1];
    constants.push(method, name + variant, last, () -> implement(last, publicCall));
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        SUPPORT.replace('.', '/'),
        name,
        Type.getMethodDescriptor(intrinsic),
        false);
  }

  private static Object implement(Class<?> function, Consumer<VectorCalls> body) {
    Method only =
        Stream.of(function.getMethods())
            .filter(it -> !it.isDefault() && !Modifier.isStatic(it.getModifiers()))
            .findFirst()
            .orElseThrow();
    ClassWriter writer = GeneratedClasses.start(FALLBACK, function);
    MethodVisitor method =
        writer.visitMethod(
            Opcodes.ACC_PUBLIC, only.getName(), Type.getMethodDescriptor(only), null, null);
    Constants constants = new Constants(FALLBACK);
    body.accept(new VectorCalls(method, constants));
    method.visitInsn(Type.getReturnType(only).getOpcode(Opcodes.IRETURN));
    method.visitMaxs(0, 0);
    constants.declare(writer);
    return GeneratedClasses.define(writer.toByteArray(), MethodHandles.lookup());
  }

  private static Runnable argument(VectorCalls api, int local, String type) {
    return () -> {
      api.method.visitVarInsn(Opcodes.ALOAD, local);
      api.method.visitTypeInsn(Opcodes.CHECKCAST, type);
    };
  }

  private static Place placeInArguments(VectorCalls api, Shape shape) {
    return new Place(
        argument(api, 1, shape.type().arrayDescriptor()),
        () -> {
          api.method.visitVarInsn(Opcodes.ILOAD, 2);
          api.method.visitInsn(Opcodes.I2L);
        },
        0);
  }

  private static Method intrinsic(String name) {
    return Stream.of(read(SUPPORT, Class::getMethods))
        .filter(it -> it.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static int field(String owner, String name) {
    return FIELDS.computeIfAbsent(name, key -> read(owner, it -> it.getField(name).getInt(null)));
  }

  private interface Reflection<T> {
    T of(Class<?> owner) throws ReflectiveOperationException;
  }

  private static <T> T read(String owner, Reflection<T> reflection) {
    try {
      return reflection.of(Class.forName(owner));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK has another " + owner, e);
    }
  }
}
