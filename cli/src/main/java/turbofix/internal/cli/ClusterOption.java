package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.study.cluster.Cluster;
import turbofix.internal.study.cluster.ClusterException;

/** Moves a command's frames from this machine's threads to a Spark cluster. */
final class ClusterOption {
  private static final Pattern MASTER =
      Pattern.compile(
          "spark://[^/,\\s]+:\\d{1,5}(,[^/,\\s]+:\\d{1,5})*|local(\\[.+])?|yarn|k8s://\\S+");

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Simulate on this Spark cluster, such as spark://host:7077.")
  private @Nullable String master;

  /** Connects to the cluster, if the user or spark-submit has named one. */
  Optional<Cluster> connect(String runName, Path log, Consumer<String> note) {
    Optional<Cluster.Connector> spark =
        ServiceLoader.load(Cluster.Connector.class, getClass().getClassLoader()).findFirst();
    String url = master == null && spark.isPresent() ? System.getProperty("spark.master") : master;
    if (url == null) {
      return Optional.empty();
    }
    if (!MASTER.matcher(url).matches()) {
      throw new InputException(
          "--master takes spark://HOST:PORT, local[N], yarn or k8s://URL, not '"
              + TextFile.excerpt(url)
              + "'");
    }
    if (spark.isEmpty()) {
      throw new ClusterException(
          "--master needs the Spark module, which turbofix.jar does not hold; start this command"
              + " with the turbofix launcher, or give turbofix-spark.jar to spark-submit"
              + " (docs/simulation.md)");
    }
    return Optional.of(spark.get().connect(url, runName, log, note));
  }
}
