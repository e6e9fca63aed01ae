package turbofix.internal.model.lanes;

import java.util.Set;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Emits calls to the Vector API. Each {@link Runnable} pushes an operand, as often as it is asked.
 */
class VectorCalls {
  private static final String VECTOR = "L" + Shape.PACKAGE + "Vector;";
  private static final String SPECIES = "L" + Shape.PACKAGE + "VectorSpecies;";
  private static final String SHUFFLE = "L" + Shape.PACKAGE + "VectorShuffle;";
  private static final String OPERATORS = Shape.PACKAGE + "VectorOperators";
  private static final Set<String> ASSOCIATIVE =
      Set.of("ADD", "MUL", "MIN", "MAX", "AND", "OR", "XOR");

  /** Where a vector lies: in an array, a constant number of elements beyond a long index. */
  record Place(Runnable array, Runnable index, int offset) {}

  final MethodVisitor method;
  final Constants constants;

  VectorCalls(MethodVisitor method, Constants constants) {
    this.method = method;
    this.constants = constants;
  }

  /**
   * Casts a vector to its exact class, which costs nothing once compiled. Otherwise the JIT takes
   * the class from profiles that all kernels share, and boxes vectors when their shapes differ.
   */
  final void pinClass(Shape shape) {
    constants.pushClass(method, shape);
    method.visitInsn(Opcodes.SWAP);
    pin(shape.owner());
  }

  /** Takes a class and an object. */
  void pin(String declared) {
    String signature = "(Ljava/lang/Object;)Ljava/lang/Object;";
    method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Class", "cast", signature, false);
    method.visitTypeInsn(Opcodes.CHECKCAST, declared);
  }

  void load(Shape shape, Place place) {
    species(shape);
    push(place);
    make(shape, "fromArray", SPECIES + shape.type().arrayDescriptor() + "I");
  }

  void element(LaneType type, Place place) {
    push(place);
    method.visitInsn(Type.getType(type.element).getOpcode(Opcodes.IALOAD));
  }

  void store(Shape shape, Runnable vector, Place place) {
    vector.run();
    push(place);
    call(shape, "intoArray", shape.type().arrayDescriptor() + "I", "V");
  }

  final void push(Place place) {
    place.array.run();
    pushIndex(place);
  }

  final void pushIndex(Place place) {
    place.index.run();
    method.visitInsn(Opcodes.L2I);
    method.visitLdcInsn(place.offset);
    method.visitInsn(Opcodes.IADD);
  }

  void broadcast(Shape shape, Runnable number) {
    species(shape);
    number.run();
    make(shape, "broadcast", SPECIES + Type.getDescriptor(shape.type().element));
  }

  void unary(Shape shape, String operator, Runnable vector) {
    vector.run();
    lanewise(shape, operator(operator, "Unary"));
  }

  void binary(Shape shape, String operator, Runnable left, Runnable right) {
    left.run();
    operator(operator, ASSOCIATIVE.contains(operator) ? "Associative" : "Binary");
    right.run();
    lanewise(shape, kind("Binary") + VECTOR);
  }

  void shift(Shape shape, String operator, Runnable vector, int places) {
    vector.run();
    String binary = operator(operator, "Binary");
    number(shape.type(), places);
    lanewise(shape, binary + Type.getDescriptor(shape.type().element));
  }

  void convert(Shape from, Shape to, Runnable vector) {
    vector.run();
    String name = from.type().title.charAt(0) + "2" + to.type().title.charAt(0);
    String conversion = operator(name, "Conversion");
    species(to);
    method.visitInsn(Opcodes.ICONST_0);
    call(from, "convertShape", conversion + SPECIES + "I", VECTOR);
    pinClass(to);
  }

  void reinterpret(Shape from, Shape to, Runnable vector) {
    vector.run();
    call(from, "reinterpretAs" + to.type().title + "s", "", to.descriptor());
    pinClass(to);
  }

  void select(Shape shape, Runnable indices, Runnable entries) {
    indices.run();
    entries.run();
    call(shape, "selectFrom", VECTOR, shape.descriptor());
    pinClass(shape);
  }

  final void toShuffle(Shape shape, Runnable indices) {
    indices.run();
    call(shape, "toShuffle", "", SHUFFLE);
  }

  final void rearrange(Shape shape, Runnable entries, Runnable shuffle) {
    entries.run();
    shuffle.run();
    call(shape, "rearrange", SHUFFLE, shape.descriptor());
    pinClass(shape);
  }

  /** Pushes an integer, or the double with these bits, as a lane of this type. */
  final void number(LaneType type, long bits) {
    switch (type) {
      case BYTE -> method.visitLdcInsn((int) (byte) bits);
      case SHORT -> method.visitLdcInsn((int) (short) bits);
      case INT -> method.visitLdcInsn((int) bits);
      case LONG -> method.visitLdcInsn(bits);
      case FLOAT -> method.visitLdcInsn((float) Double.longBitsToDouble(bits));
      case DOUBLE -> method.visitLdcInsn(Double.longBitsToDouble(bits));
    }
  }

  private void species(Shape shape) {
    method.visitFieldInsn(Opcodes.GETSTATIC, shape.owner(), shape.species(), SPECIES);
  }

  private String operator(String name, String kind) {
    method.visitFieldInsn(Opcodes.GETSTATIC, OPERATORS, name, kind(kind));
    return kind(kind);
  }

  private void lanewise(Shape shape, String parameters) {
    call(shape, "lanewise", parameters, shape.descriptor());
    pinClass(shape);
  }

  private void call(Shape shape, String name, String parameters, String result) {
    String signature = "(" + parameters + ")" + result;
    method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, shape.owner(), name, signature, false);
  }

  private void make(Shape shape, String name, String parameters) {
    String signature = "(" + parameters + ")" + shape.descriptor();
    method.visitMethodInsn(Opcodes.INVOKESTATIC, shape.owner(), name, signature, false);
    pinClass(shape);
  }

  private static String kind(String name) {
    return "L" + OPERATORS + "$" + name + ";";
  }
}
