package turbofix.internal.spark;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Loads turbofix with its own ANTLR, Jackson, ASM, SLF4J and Commons, whichever versions Spark
 * brings. Of Spark's class path it sees only Spark itself, so another turbofix there does no harm.
 */
final class ApartLoader extends URLClassLoader {
  private static final List<String> SPARKS =
      List.of("org.apache.spark.", "scala.", "org.apache.logging.log4j.");

  static {
    registerAsParallelCapable();
  }

  private final ClassLoader spark;

  ApartLoader(ClassLoader spark, Path... jars) {
    super(
        Stream.of(jars).map(ApartLoader::url).toArray(URL[]::new),
        ClassLoader.getPlatformClassLoader());
    this.spark = spark;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    return SPARKS.stream().anyMatch(name::startsWith)
        ? spark.loadClass(name)
        : super.findClass(name);
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
