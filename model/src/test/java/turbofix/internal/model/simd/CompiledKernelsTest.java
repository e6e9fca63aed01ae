package turbofix.internal.model.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.model.RandomSpecs;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.lanes.VectorApi;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.Engine;

/** Until the JIT has compiled a kernel, other code does its work. These JVMs wait for the JIT. */
class CompiledKernelsTest {
  private static final String LAUNCHER = "@../config/jvm.options";

  /** Without the export, kernels make the Vector API's public calls, as they do on later JDKs. */
  @ParameterizedTest
  @CsvSource({
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED, true",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED -XX:+DontCompileHugeMethods -XX:MaxVectorSize=32, true",
    "--add-modules=jdk.incubator.vector, false"
  })
  void equalThePlainModel(String options, boolean neverBoxed) throws Exception {
    Process java =
        ChildJvm.of(LAUNCHER + " " + options, Probe.class, Boolean.toString(neverBoxed))
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(java.waitFor()).as(output).isZero();
  }

  static final class Probe {
    private static final int BATCHES = 60;

    private Probe() {}

    public static void main(String[] args) {
      for (Design design :
          List.of(
              TestDesigns.turboMud(256, TestDesigns.equalUsers(4, 0.75), 3),
              LinearSimdTest.gstbc())) {
        Engine engine = Engine.of(design, Model.FIXED);
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
          before = thread.getCurrentThreadAllocatedBytes();
          engine.run(new OperatingPoint(1, 2), 0, engine.batchSize());
        }
        if (Boolean.parseBoolean(args[0])) {
          // One kernel whose vectors are objects makes megabytes of them.
          assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(300_000);
        }
        FixedSimdTest.compare(design, new RandomSpecs(1), VectorApi.bits(), false);
        FixedSimdTest.compare(design, new RandomSpecs(2), VectorApi.bits(), true);
      }
    }
  }
}
