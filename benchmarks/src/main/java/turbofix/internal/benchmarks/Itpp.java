package turbofix.internal.benchmarks;

import java.nio.file.Path;
import java.util.Optional;

/** The installed IT++ library, through a small driver. */
record Itpp(Path driver, String options, double ebn0Db) implements Simulator {
  private static final int FRAME = 6144;

  /** Compiles the driver. That needs g++ and Debian's libitpp-dev. */
  static Path compile() {
    Path source = Program.ROOT.resolve("benchmarks/itpp/turbo.cpp");
    Path driver = Program.ROOT.resolve("benchmarks/target/itpp-turbo");
    Programs.output("g++", "-O2", source.toString(), "-litpp", "-o", driver.toString());
    return driver;
  }

  static Optional<Simulator> of(Path driver, Workload workload) {
    String options =
        switch (workload) {
          case LTE_MAX_LOG -> "13 15 LOGMAX 0.75";
          case LTE_TABLE -> "13 15 TABLE 1";
          case SIXTEEN_STATES -> "23 35 LOGMAX 0.75";
          case LTE_FLOAT -> "13 15 LOGMAP 1";
          default -> null;
        };
    return Optional.ofNullable(options).map(it -> new Itpp(driver, it, workload.ebn0Db));
  }

  @Override
  public Timing run(int seconds, int round) {
    String run = "%s %s %s %s".formatted(options, ebn0Db, seconds, round + 1);
    String[] fields = Programs.output(driver.toString(), run.split(" ", -1)).strip().split(" ", -1);
    long frames = Long.parseLong(fields[0]);
    return new Timing(
        frames * FRAME,
        Long.parseLong(fields[1]),
        frames,
        Long.parseLong(fields[2]),
        Double.parseDouble(fields[3]),
        Double.parseDouble(fields[4]));
  }
}
