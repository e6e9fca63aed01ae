package turbofix.internal.spark;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.spark.SparkConf;

/** Keeps Spark's log, which has a dozen lines for each task, off the terminal. */
final class SparkLog {
  private static final String APPENDER = "file";

  private SparkLog() {}

  /** Sends warnings and errors to a file, unless the user has named a Log4j configuration. */
  static void divertTo(Path file) {
    if (System.getProperty("log4j2.configurationFile") != null) {
      return;
    }
    // Otherwise Spark's first message would bring back its own configuration.
    new SparkConf(false).initializeLogIfNecessary(false, true);
    ConfigurationBuilder<?> log = ConfigurationBuilderFactory.newConfigurationBuilder();
    // Spark still logs while the JVM ends.
    log.setShutdownHook("disable").setStatusLevel(Level.OFF);
    log.add(
        log.newAppender(APPENDER, "File")
            .addAttribute("fileName", file.toString())
            .add(log.newLayout("PatternLayout").addAttribute("pattern", "%d %p %c{1}: %m%n")));
    log.add(log.newRootLogger(Level.WARN).add(log.newAppenderRef(APPENDER)));
    // Log4j has a context for each class loader, and would otherwise pick turbofix's.
    LoggerContext.getContext(SparkConf.class.getClassLoader(), false, null)
        .reconfigure(log.build());
  }
}
