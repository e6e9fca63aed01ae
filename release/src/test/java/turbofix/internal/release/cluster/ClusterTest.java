package turbofix.internal.release.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real processes on a real standalone cluster. It is dear to start, so the tests share it: it has
 * no worker at first, then two, and then the one that is not killed.
 */
@Timeout(900)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
  private static final String QUICK = LoopbackCluster.QUICK;
  private static final String SIM =
      "sim own.tfx --model fixed --ebn0 2,4.5 --frame-errors 300 --max-frames 30000";

  /** Without the full JIT, the plain model is far quicker than the kernels. */
  private static final String PLAIN = "-Dturbofix.simd=off";

  @TempDir static Path folder;
  private static LoopbackCluster cluster;
  private static Child master;

  /** Executors work in folders of their own, where neither of these paths leads anywhere. */
  @BeforeAll
  static void startMaster() throws IOException {
    Files.writeString(
        folder.resolve("base.tfx"),
        "system { receiver = pccc; frame = 64; iterations = 2 } code { feedback = 7; forward = 5 }");
    Files.writeString(
        folder.resolve("own.tfx"),
        "extends \"base.tfx\"\ninterleaver { type = file; file = \"order.txt\" }");
    Files.write(
        folder.resolve("order.txt"),
        IntStream.range(0, 64).mapToObj(i -> "" + (7 * i + 16 * i * i) % 64).toList());
    writeExecutorOptions("kernels.options", QUICK + " -Dturbofix.simd=on");
    writeExecutorOptions("plain.options", QUICK + " " + PLAIN);
    cluster = new LoopbackCluster(Path.of(".."), folder);
    master = cluster.startMaster();
  }

  /** In a file, since the launcher splits its options at spaces. */
  private static void writeExecutorOptions(String file, String options) throws IOException {
    Files.writeString(
        folder.resolve(file), "\"-Dspark.executor.extraJavaOptions=" + options + "\"");
  }

  @AfterAll
  static void endEveryProcess() {
    cluster.close();
  }

  @Test
  @Order(1)
  void anUnreachableMasterIsAnErrorOfOneLine() throws IOException {
    String nobody = "spark://127.0.0.1:" + LoopbackCluster.freePort();

    Child driver = cluster.turbofix(QUICK, SIM + " --out nowhere --master " + nobody);

    assertThat(driver.exitCode()).isEqualTo(3);
    assertThat(driver.output())
        .startsWith("error: cannot reach the Spark master " + nobody)
        .hasLineCount(1);
  }

  @Test
  @Order(2)
  void aMasterWithNoWorkersIsGivenUpWithAReason() throws IOException {
    Child driver = cluster.turbofix(QUICK + " -Dspark.turbofix.wait=1s", onCluster(SIM, "idle"));

    assertThat(driver.exitCode()).isEqualTo(3);
    assertThat(driver.output())
        .contains("has given this run no executor for 1 s")
        .doesNotContain("\tat ", "--resume");
    assertThat(folder.resolve("idle/sim.checkpoint")).doesNotExist();
  }

  @Test
  @Order(3)
  void lateWorkersAKilledDriverAndAKilledWorkerChangeNoCount() throws Exception {
    Path checkpoint = folder.resolve("sim/sim.checkpoint");
    Child first =
        cluster.turbofix(QUICK + " @kernels.options -Dspark.cores.max=1", onCluster(SIM, "sim"));
    first.await(() -> master.output().contains("Registered app turbofix sim sim"));
    cluster.startWorker("survivor");
    Child victim = cluster.startWorker("victim");
    first.await(() -> Files.exists(checkpoint));
    first.handle().destroyForcibly();
    assertThat(first.exitCode()).isEqualTo(137);
    assertThat(first.output())
        .contains("executors run the fixed model on SIMD kernels")
        .doesNotContain("warning", "INFO");

    Child second =
        cluster.sparkSubmit(
            List.of(
                "spark.executor.extraJavaOptions=" + QUICK + " " + PLAIN,
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=10min"),
            SIM + " --out sim --resume");
    second.await(() -> cluster.executorLog("victim", 2).contains("Finished task"));
    ProcessHandle executor = victim.handle().children().findFirst().orElseThrow();
    // Frozen, it keeps a task from ending, and so the run from passing that task's frames.
    Child.signal(executor, "STOP");
    assertListensOnLoopbackAlone();
    Thread.sleep(1000);
    assertThat(folder.resolve("sim/result.json")).doesNotExist();
    victim.handle().destroyForcibly();
    victim.exitCode();
    executor.destroyForcibly();

    assertThat(second.succeeded().output())
        .contains("resuming from", "warning: an executor runs the fixed model", "Vector API")
        .doesNotContain("on SIMD kernels", "\tat ", "INFO TaskSetManager");
    assertThat(folder.resolve("sim/spark.log")).content().contains("Lost executor");
    assertThat(cluster.executorLog("survivor", 2))
        .as("the second attempt at the victim's task")
        .contains("Finished task 0.1 ");
    cluster.turbofix(QUICK + " " + PLAIN, SIM + " --threads 1 --out sim-local").succeeded();
    assertSameResults("sim", "ber.csv");
  }

  @ParameterizedTest
  @Order(4)
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep | --vary decoder.llr=s(4:5,1) | sweep.csv",
        "optimize | --max-loss 2 --pin decoder | optimized.tfx"
      })
  void aStudyGivesItsLocalResults(String name, String options, String result) throws IOException {
    String study = name + " own.tfx --target-ber 2e-2 --budget 200 " + options;

    Child driver =
        cluster.turbofix(QUICK + " @plain.options -Dspark.cores.max=1", onCluster(study, name));

    assertThat(driver.succeeded().output()).contains("warning: an executor runs");
    cluster
        .turbofix(QUICK + " " + PLAIN, study + " --threads 1 --out " + name + "-local")
        .succeeded();
    assertSameResults(name, result);
  }

  private static String onCluster(String command, String out) {
    return command + " --out " + out + " --master " + cluster.url();
  }

  private static void assertListensOnLoopbackAlone() throws IOException {
    Process ss = new ProcessBuilder("ss", "-Hltunp").start();
    List<String> sockets = ss.inputReader().lines().toList();
    List<ProcessHandle> processes = cluster.processes();
    assertThat(processes).as("a master, two workers, two executors and a driver").hasSize(6);
    for (ProcessHandle process : processes) {
      assertThat(sockets.stream().filter(it -> it.contains("pid=" + process.pid() + ",")))
          .isNotEmpty()
          .allSatisfy(
              it -> assertThat(it.split("\\s+")[4]).matches("(\\[::ffff:)?127\\.0\\.0\\.1]?:\\d+"));
    }
  }

  private static void assertSameResults(String name, String result) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name + "-local"))) {
      assertThat(files.map(Path::getFileName))
          .contains(Path.of(result))
          .allSatisfy(
              file ->
                  assertThat(folder.resolve(name).resolve(file))
                      .hasSameTextualContentAs(folder.resolve(name + "-local").resolve(file)));
    }
  }
}
