package turbofix.internal.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import turbofix.internal.study.cluster.ClusterException;

/** Spark's configuration for a run. Whatever the user has set comes before our defaults. */
final class SparkSettings {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC");
  private static final String VECTOR_API =
      "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.ui.enabled", "false",
          "spark.ui.showConsoleProgress", "false",
          // Nobody looks at finished jobs, and there is one for each range.
          "spark.ui.retainedJobs", "100",
          "spark.ui.retainedStages", "100",
          "spark.task.maxFailures", "8");

  private SparkSettings() {}

  /** A cluster on {@code loopback} needs no port that others can reach. */
  static SparkConf of(boolean loopback) {
    SparkConf conf = new SparkConf();
    siteDefaults().forEach((key, value) -> conf.setIfMissing("" + key, ("" + value).strip()));
    DEFAULTS.forEach(conf::setIfMissing);
    // Without it, Spark's default parallelism is the number of cores that the run has just now.
    conf.remove("spark.default.parallelism");
    if (loopback) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    String users = conf.get(EXECUTOR_OPTIONS, "");
    String all = users + " " + conf.get("spark.executor.defaultJavaOptions", "");
    return conf.set(EXECUTOR_OPTIONS, ownOptions(COLLECTOR.matcher(all).find()) + " " + users);
  }

  /** Those of a local run. A JVM that is given two collectors does not start. */
  private static String ownOptions(boolean hasCollector) {
    try (InputStream options = SparkSettings.class.getResourceAsStream("jvm.options")) {
      return new String(Objects.requireNonNull(options).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith("-"))
          .filter(line -> !(hasCollector && COLLECTOR.matcher(line).matches()))
          .collect(Collectors.joining(" ", "", " " + VECTOR_API));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The site's spark-defaults.conf, unless spark-submit has seen to that. */
  private static Properties siteDefaults() {
    Properties defaults = new Properties();
    String folder = System.getenv("SPARK_CONF_DIR");
    String home = System.getenv("SPARK_HOME");
    if (isSubmitted() || (folder == null && home == null)) {
      return defaults;
    }
    Path file = Path.of(folder == null ? home + "/conf" : folder, "spark-defaults.conf");
    if (Files.exists(file)) {
      try (Reader text = Files.newBufferedReader(file)) {
        defaults.load(text);
      } catch (IOException | IllegalArgumentException e) {
        throw new ClusterException("cannot read " + file + ": " + e.getMessage());
      }
    }
    return defaults;
  }

  static boolean isSubmitted() {
    return System.getProperty("SPARK_SUBMIT") != null;
  }
}
