package turbofix.internal.release.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A standalone master and its workers, from the jars that Maven has put in spark/, and a release of
 * turbofix to drive them. Every process listens on 127.0.0.1 alone.
 */
final class LoopbackCluster implements AutoCloseable {
  /** For a JVM that does little but start. */
  static final String QUICK =
      "-XX:TieredStopAtLevel=1 -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote"
          + " -Xshare:auto -XX:ObjectAlignmentInBytes=8 -XX:-UseTransparentHugePages";

  private static final String HOST = "127.0.0.1";

  private final Path root;
  private final Path home;
  private final Path folder;
  private final int port = freePort();
  private final String url = "spark://" + HOST + ":" + port;
  private final List<Child> children = new ArrayList<>();
  private final Set<ProcessHandle> executors = new HashSet<>();

  /** {@code root} is the checkout, and {@code folder} takes all files. */
  LoopbackCluster(Path root, Path folder) throws IOException {
    this.root = root.toAbsolutePath().normalize();
    this.folder = folder;
    home = this.root.resolve("spark/target");
    for (String file : List.of("turbofix", "config/jvm.options", "config/spark.options")) {
      install(this.root.resolve(file), file);
    }
    for (String jar : List.of("turbofix.jar", "turbofix-spark.jar")) {
      install(home.resolve(jar), "lib/" + jar);
    }
  }

  Child startMaster() throws IOException {
    Child master = daemon("master.Master", "--port", Integer.toString(port));
    master.awaitOutput("elected leader");
    return master;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return socket.getLocalPort();
    }
  }

  String url() {
    return url;
  }

  /** Starts a worker of one core, whose executors log under {@code name}. */
  Child startWorker(String name) throws IOException {
    return daemon(
        "worker.Worker",
        "--cores",
        "1",
        "--memory",
        "2g",
        "--work-dir",
        folder.resolve(name).toString(),
        url);
  }

  /** Runs the launcher with more JVM options. */
  Child turbofix(String jvmOptions, String arguments) throws IOException {
    // A background job inherits an ignored SIGINT, which env undoes.
    List<String> command = words("env --default-signal=INT");
    command.add("TURBOFIX_JAVA_OPTS=" + jvmOptions);
    command.add(folder.resolve("release/turbofix").toString());
    command.addAll(words(arguments));
    return start(command);
  }

  /** Does what the spark-submit script does. Each setting is {@code key=value}. */
  Child sparkSubmit(List<String> settings, String arguments) throws IOException {
    List<String> command = java("SparkSubmit", "@" + root.resolve("config/spark.options"));
    command.addAll(List.of("--master", url));
    settings.forEach(it -> command.addAll(List.of("--conf", it)));
    command.add(folder.resolve("release/lib/turbofix-spark.jar").toString());
    command.addAll(words(arguments));
    return start(command);
  }

  /** What a worker's executors have logged for the master's application of this number, from 0. */
  String executorLog(String worker, int application) {
    String suffix = "-%04d".formatted(application);
    return Stream.ofNullable(folder.resolve(worker).toFile().listFiles())
        .flatMap(Stream::of)
        .filter(it -> it.getName().endsWith(suffix))
        .flatMap(it -> Stream.ofNullable(it.listFiles()).flatMap(Stream::of))
        .map(executor -> Child.text(executor.toPath().resolve("stderr")))
        .collect(Collectors.joining());
  }

  /** Every process that is running, executors included. */
  synchronized List<ProcessHandle> processes() {
    children.forEach(child -> child.handle().descendants().forEach(executors::add));
    return Stream.concat(children.stream().map(Child::handle), executors.stream())
        .filter(ProcessHandle::isAlive)
        .toList();
  }

  /** Workers first, since one that outlived its executor would start another. */
  @Override
  public void close() {
    processes().forEach(ProcessHandle::destroyForcibly);
    children.forEach(Child::exitCode);
  }

  private void install(Path file, String place) throws IOException {
    Path copy = folder.resolve("release").resolve(place);
    Files.createDirectories(copy.getParent());
    Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
  }

  private Child daemon(String type, String... arguments) throws IOException {
    List<String> command = java(type, "-Dspark.master.rest.enabled=false");
    command.addAll(List.of("--host", HOST, "--webui-port", "0"));
    command.addAll(List.of(arguments));
    return start(command);
  }

  private List<String> java(String type, String option) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(option);
    command.addAll(words(QUICK));
    command.addAll(List.of("-cp", home.resolve("jars") + "/*", "org.apache.spark.deploy." + type));
    return command;
  }

  private synchronized Child start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("SPARK_"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", home.toString());
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", HOST);
    environment.put("SPARK_LOCAL_HOSTNAME", HOST);
    environment.put("SPARK_LOCAL_DIRS", folder.resolve("scratch").toString());
    Child child = new Child(builder, folder.resolve("process-" + children.size() + ".log"));
    children.add(child);
    return child;
  }

  private static List<String> words(String text) {
    return new ArrayList<>(List.of(text.split(" ")));
  }
}
