package turbofix.internal.model.lanes;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The variables of one generated method: its parameters, and then one for each kept value. */
final class Locals {
  static final int ARRAYS = 1;
  static final int STEPS = 2;
  static final int FIRST_ARGUMENT = 3;
  static final int COUNTER = FIRST_ARGUMENT + Kernel.ARGUMENTS;

  /** Running it pushes its value. */
  record Local(MethodVisitor method, int store, int number) implements Runnable {
    @Override
    public void run() {
      method.visitVarInsn(store - Opcodes.ISTORE + Opcodes.ILOAD, number);
    }

    /** Takes a new value from the top of the stack. */
    void set() {
      method.visitVarInsn(store, number);
    }
  }

  private final MethodVisitor method;
  private int next = COUNTER + 1;

  Locals(MethodVisitor method) {
    this.method = method;
  }

  /** Stores the top of the stack in a new variable, with this instruction. */
  Local keep(int store) {
    Local local = new Local(method, store, next);
    next += store == Opcodes.LSTORE ? 2 : 1;
    local.set();
    return local;
  }
}
