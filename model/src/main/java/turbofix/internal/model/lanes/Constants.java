package turbofix.internal.model.lanes;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The objects that a generated class keeps in final fields, where the JIT can rely on them. */
final class Constants {
  private static final Map<String, Object> ALL = new ConcurrentHashMap<>();

  private final String owner;
  private final Map<String, Class<?>> fields = new TreeMap<>();

  Constants(String owner) {
    this.owner = owner;
  }

  /** Pushes an object. A name means the same one in every class. */
  void push(MethodVisitor method, String name, Class<?> type, Supplier<Object> make) {
    if (!ALL.containsKey(name)) {
      ALL.putIfAbsent(name, make.get());
    }
    fields.put(name, type);
    method.visitFieldInsn(Opcodes.GETSTATIC, owner, name, Type.getDescriptor(type));
  }

  void pushClass(MethodVisitor method, Shape shape) {
    push(method, shape.name(), Class.class, shape::vectorClass);
  }

  /** Called by generated code. */
  static Object named(String name) {
    return Objects.requireNonNull(ALL.get(name), name);
  }

  void declare(ClassVisitor writer) {
    MethodVisitor start = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    fields.forEach(
        (name, type) -> {
          String descriptor = Type.getDescriptor(type);
          writer.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, descriptor, null, null);
          start.visitLdcInsn(name);
          start.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              Type.getInternalName(Constants.class),
              "named",
              "(Ljava/lang/String;)Ljava/lang/Object;",
              false);
          start.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(type));
          start.visitFieldInsn(Opcodes.PUTSTATIC, owner, name, descriptor);
        });
    GeneratedClasses.finish(start);
  }
}
