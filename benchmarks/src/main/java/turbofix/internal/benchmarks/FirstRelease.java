package turbofix.internal.benchmarks;

import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import turbofix.internal.files.InputException;
import turbofix.internal.model.receiver.Design;

/** The engine of commit ea1d231, from its own jar. It has no clock around its receiver. */
record FirstRelease(ClassLoader jar, Workload workload) implements Simulator {
  static ClassLoader open(Path jar) {
    try {
      return new URLClassLoader(
          new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    } catch (MalformedURLException e) {
      throw new InputException(jar + " is no path of a jar");
    }
  }

  @Override
  public Timing run(int seconds, int round) {
    try {
      Object loaded =
          call(type("language.DesignFile"), "load", workload.file(), workload.overrides());
      Object model = type("model.engine.Model").getField(workload.model.name()).get(null);
      Object engine = call(type("model.engine.Engine"), "of", call(loaded, "design"), model);
      Object point =
          type("model.channel.OperatingPoint")
              .getConstructor(long.class, double.class)
              .newInstance(round, workload.ebn0Db);
      return time(engine, point, seconds);
    } catch (ReflectiveOperationException e) {
      throw new InputException("this is not the turbofix.jar of commit ea1d231: " + e);
    }
  }

  private Timing time(Object engine, Object point, int seconds)
      throws ReflectiveOperationException {
    int batch = (Integer) call(engine, "batchSize");
    // The first batch builds the kernels.
    call(engine, "run", point, 0L, batch);
    long frames = 0;
    long[] errors = new long[2];
    long start = System.nanoTime();
    for (; System.nanoTime() - start < seconds * 1_000_000_000L; frames += batch) {
      for (Object result : (List<?>) call(engine, "run", point, frames, batch)) {
        errors[0] += last(call(result, "bitErrors"));
        errors[1] += last(call(result, "codewordErrors"));
      }
    }
    double elapsed = (double) (System.nanoTime() - start) / 1e9;
    Design design = workload.design();
    long codewords = frames * design.users();
    return new Timing(
        codewords * design.link().dataBits(), errors[0], codewords, errors[1], Double.NaN, elapsed);
  }

  private static int last(Object counts) {
    return ((int[]) counts)[((int[]) counts).length - 1];
  }

  private Class<?> type(String name) throws ClassNotFoundException {
    return jar.loadClass("turbofix.internal." + name);
  }

  /** The owner is a class for a static method. */
  private static Object call(Object owner, String name, Object... arguments)
      throws ReflectiveOperationException {
    Method method =
        Arrays.stream((owner instanceof Class<?> type ? type : owner.getClass()).getMethods())
            .filter(it -> it.getName().equals(name) && it.getParameterCount() == arguments.length)
            .findFirst()
            .orElseThrow(() -> new NoSuchMethodException(name));
    return method.invoke(owner, arguments);
  }
}
