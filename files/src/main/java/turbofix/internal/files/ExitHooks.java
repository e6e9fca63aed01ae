package turbofix.internal.files;

/** Helps code that cleans up both when it ends and when the JVM is told to stop. */
public final class ExitHooks {
  private ExitHooks() {}

  /** Returns false if the JVM is stopping already, and so runs the hook itself. */
  public static boolean remove(Thread hook) {
    try {
      return Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      return false;
    }
  }
}
