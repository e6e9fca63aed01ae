package turbofix.internal.model.lanes;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Finds the JDK's Vector API. Only generated classes refer to it, so all else runs without it. */
public final class VectorApi {
  /**
   * The system property that forces the plain model if {@code off}, and the kernels if {@code on}.
   */
  public static final String SWITCH = "turbofix.simd";

  private static final String MODULE = "jdk.incubator.vector";
  private static final String MODULES = "jdk.internal.module.Modules";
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
    static final boolean INTRINSICS = openIntrinsics();
    static final int LONGEST_METHOD = findLongestMethod(INTRINSICS);
    static final LaneType SHUFFLED =
        BITS < WIDEST || hasByteShuffle() ? LaneType.BYTE : LaneType.SHORT;
  }

  /** How many vector registers an x86 CPU of that width has. */
  static int registers() {
    return Found.BITS == WIDEST ? 32 : 16;
  }

  /** Whether kernels take {@link IntrinsicCalls}. */
  static boolean hasIntrinsics() {
    return Found.INTRINSICS;
  }

  /** The most bytes of a kernel's method that the JIT compiles well, and in fair time. */
  static int longestMethod() {
    return Found.LONGEST_METHOD;
  }

  /** HotSpot compiles none over 8000 unless told to. Older JDKs give up sooner on public calls. */
  private static int findLongestMethod(boolean intrinsics) {
    if (intrinsics && option("DontCompileHugeMethods").equals("false")) {
      return 13_000;
    }
    return intrinsics || Runtime.version().feature() >= 25 ? 7900 : 4000;
  }

  /** Their parameters change from one JDK to the next, so any other gets the public calls. */
  private static boolean openIntrinsics() {
    if (Runtime.version().feature() != 17) {
      return false;
    }
    try {
      Method export =
          Class.forName(MODULES).getMethod("addExports", Module.class, String.class, Module.class);
      for (String name : List.of("jdk.internal.vm.vector", "jdk.internal.misc")) {
        export.invoke(null, Object.class.getModule(), name, VectorApi.class.getModule());
      }
      Class.forName(IntrinsicCalls.SUPPORT)
          .getMethod(
              "binaryOp",
              int.class,
              Class.class,
              Class.class,
              int.class,
              Object.class,
              Object.class,
              BiFunction.class);
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }

  /** The narrowest lanes that this CPU shuffles across a whole vector. */
  static LaneType shuffled() {
    return Found.SHUFFLED;
  }

  /** The first CPUs with AVX-512 have none. Only Linux says. */
  private static boolean hasByteShuffle() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines.anyMatch(it -> it.contains(" avx512vbmi"));
    } catch (IOException | UncheckedIOException unknown) {
      return false;
    }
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
        Class.forName(MODULES).getMethod("loadModule", String.class).invoke(null, MODULE);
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
