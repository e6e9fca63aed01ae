package turbofix.internal.spark;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * What an executor runs. It hands bytes to the driver's own turbofix.jar, and so names no class of
 * that jar.
 */
final class RangeTask implements Function<byte[], byte[]> {
  private static final long serialVersionUID = 1;

  /** Kept for the executor's life, and with it the receivers and their compiled kernels. */
  private static @Nullable Method server;

  private final String jar;
  private final Broadcast<byte[]> design;

  /** {@code jar} is the name under which the driver has added turbofix.jar as a file. */
  RangeTask(String jar, Broadcast<byte[]> design) {
    this.jar = jar;
    this.design = design;
  }

  @Override
  public byte[] call(byte[] request) throws ReflectiveOperationException {
    BooleanSupplier cancelled = TaskContext.get()::isInterrupted;
    return (byte[]) server(jar).invoke(null, design.value(), request, cancelled);
  }

  private static synchronized Method server(String jar) throws ReflectiveOperationException {
    if (server == null) {
      server =
          new ApartLoader(TaskContext.class.getClassLoader(), Path.of(SparkFiles.get(jar)))
              .loadClass("turbofix.internal.study.cluster.FrameServer")
              .getMethod("serve", byte[].class, byte[].class, BooleanSupplier.class);
    }
    return server;
  }
}
