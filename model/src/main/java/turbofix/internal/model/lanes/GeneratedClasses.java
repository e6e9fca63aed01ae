package turbofix.internal.model.lanes;

import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads generated classes. Equal code is loaded once, so threads, users and similar designs share
 * the JIT's work.
 */
public final class GeneratedClasses {
  private static final int KEPT = 256;
  private static final Map<String, Object> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

  private GeneratedClasses() {}

  /** Returns an instance of a class that has no state, in the package of the lookup. */
  public static synchronized Object load(byte[] bytecode, MethodHandles.Lookup lookup) {
    String key = new String(bytecode, StandardCharsets.ISO_8859_1);
    Object code = RECENT.computeIfAbsent(key, unused -> define(bytecode, lookup));
    if (RECENT.size() > KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return code;
  }

  static Object define(byte[] bytecode, MethodHandles.Lookup lookup) {
    try {
      Class<?> defined = lookup.defineHiddenClass(bytecode, true).lookupClass();
      return defined.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated class could not be loaded", e);
    }
  }

  /** Starts a class that implements one interface, or extends a class. */
  public static ClassWriter start(String name, Class<?> base) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String parent = Type.getInternalName(base.isInterface() ? Object.class : base);
    String[] interfaces = base.isInterface() ? new String[] {Type.getInternalName(base)} : null;
    writer.visit(
        Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, parent, interfaces);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    finish(constructor);
    return writer;
  }

  public static void finish(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }
}
