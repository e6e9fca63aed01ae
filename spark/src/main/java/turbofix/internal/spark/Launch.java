package turbofix.internal.spark;

import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;

/**
 * Starts turbofix in a JVM that has Spark on its class path: the launcher's, or spark-submit's.
 * turbofix.jar must lie beside this class's jar.
 */
public final class Launch {
  private static final int TOOL_MISSING = 3;

  private Launch() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Path turbofix = turbofixJar();
    if (!Files.isRegularFile(turbofix)) {
      System.err.println(
          "error: there is no " + turbofix + "; keep it beside " + ownJar().getFileName());
      System.exit(TOOL_MISSING);
    }
    ClassLoader apart = new ApartLoader(SparkConf.class.getClassLoader(), turbofix, ownJar());
    Thread.currentThread().setContextClassLoader(apart);
    apart
        .loadClass("turbofix.internal.cli.Main")
        .getMethod("main", String[].class)
        .invoke(null, (Object) args);
  }

  static Path ownJar() {
    URL location = Launch.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(location.toString()));
  }

  static Path turbofixJar() {
    return ownJar().resolveSibling("turbofix.jar");
  }
}
