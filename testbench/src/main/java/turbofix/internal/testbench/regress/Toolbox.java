package turbofix.internal.testbench.regress;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import turbofix.internal.files.Scratch;

/** The outside programs on a search path, and the Debian packages that provide them. */
public record Toolbox(String searchPath) {
  private static final Duration INSTALL_TIMEOUT = Duration.ofMinutes(30);

  /** A job for outside programs. */
  public interface Need {
    /** The programs that it needs, each with the Debian package that holds it. */
    Map<String, String> programs();
  }

  /** The programs on this process's own PATH. */
  public static Toolbox system() {
    return new Toolbox(Objects.requireNonNullElse(System.getenv("PATH"), ""));
  }

  Optional<Path> find(String program) {
    return Stream.of(searchPath.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(Path.of(folder, program), Path.of(folder, program + ".exe")))
        .map(Path::toAbsolutePath)
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** The Debian packages that these tools need and that are not installed. */
  public SortedSet<String> missingPackages(Collection<? extends Need> tools) {
    SortedSet<String> missing = new TreeSet<>();
    for (Need tool : tools) {
      tool.programs().entrySet().stream()
          .filter(program -> find(program.getKey()).isEmpty())
          .forEach(program -> missing.add(program.getValue()));
    }
    return missing;
  }

  /** Tells the user how to come by these packages. */
  public static String advice(Collection<String> packages) {
    return "Install the Debian packages: %s, or pass --install-tools.\n"
        .formatted(String.join(" ", packages));
  }

  /**
   * Installs what these tools lack, through apt-get, and says so.
   *
   * @param messages hears what is being installed, and why if that fails
   */
  public void install(Collection<? extends Need> tools, Consumer<String> messages) {
    SortedSet<String> packages = missingPackages(tools);
    if (packages.isEmpty()) {
      return;
    }
    String names = String.join(" ", packages);
    boolean isRoot = System.getProperty("user.name").equals("root");
    if (find("apt-get").isEmpty() || (!isRoot && find("sudo").isEmpty())) {
      messages.accept("cannot install " + names + ": that needs apt-get, and root or sudo");
      return;
    }
    messages.accept("installing " + names + " with apt-get");
    List<String> apt = new ArrayList<>(isRoot ? List.of() : List.of("sudo"));
    apt.addAll(List.of("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"));
    List<String> install = new ArrayList<>(List.of("install", "-y", "--no-install-recommends"));
    install.addAll(packages);
    try (Scratch scratch = new Scratch()) {
      // One unreachable source fails an update, and the install may work all the same.
      String output = "";
      boolean installed = false;
      for (List<String> step : List.of(List.of("update"), install)) {
        List<String> command = Stream.concat(apt.stream(), step.stream()).toList();
        Run run = Run.of(this, command, scratch.path(), INSTALL_TIMEOUT);
        output += run.output();
        installed = run.succeeded();
      }
      if (!installed) {
        messages.accept("apt-get could not install " + names + ":\n" + output.strip());
      }
    }
  }
}
