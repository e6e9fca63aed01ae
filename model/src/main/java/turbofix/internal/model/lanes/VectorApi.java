package turbofix.internal.model.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Finds the JDK's Vector API. Only generated classes refer to it, so all else runs without it. */
public final class VectorApi {
  /**
   * The system property that forces the plain model if {@code off}, and the kernels if {@code on}.
   */
  public static final String SWITCH = "turbofix.simd";

  private static final String MODULE = "jdk.incubator.vector";
  private static final int WIDEST = 512;
  private static final int NARROWEST = 128;

  private VectorApi() {}

  /** The width of this CPU's vectors, or 0 if there are none to use. */
  public static int bits() {
    String choice = System.getProperty(SWITCH, "");
    return choice.equals("on") || (!choice.equals("off") && Found.COMPILER) ? Found.BITS : 0;
  }

  /** Looked for only when first wanted, since that takes a tenth of a second. */
  private static final class Found {
    static final boolean COMPILER = hasOptimisingCompiler();
    static final int BITS = find();
  }

  /** Only HotSpot's C2 turns the API's calls into vector instructions. Without it they crawl. */
  private static boolean hasOptimisingCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")
        || mode.contains("interpreted")
        || mode.contains("emulated-client")) {
      return false;
    }
    boolean stopsEarly =
        option("TieredCompilation").equals("true") && option("TieredStopAtLevel").matches("[0-3]");
    return !stopsEarly
        && !option("UseCompiler").equals("false")
        && !option("UseJVMCICompiler").equals("true");
  }

  /** Empty if this JVM has no such option, or cannot say. */
  private static String option(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (IllegalArgumentException | LinkageError unknown) {
      return "";
    }
  }

  private static int find() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // With --add-modules, the JVM prints a warning on every run. This needs --add-exports
        // java.base/jdk.internal.module instead, which a jar's manifest can give.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Class<?> shapes = Class.forName(MODULE + ".VectorShape");
      Object shape = shapes.getMethod("preferredShape").invoke(null);
      int bits = (Integer) shapes.getMethod("vectorBitSize").invoke(shape);
      return bits < NARROWEST ? 0 : Math.min(WIDEST, Integer.highestOneBit(bits));
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return 0;
    }
  }
}
