package turbofix.internal.benchmarks;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import turbofix.internal.files.InputException;

/** AFF3CT 3.0.2, in the fastest form that it has for each workload. */
record Aff3ct(Path binary, String options, double ebn0Db) implements Simulator {
  private static final int FRAME = 6144;
  private static final String COMMON =
      "-C TURBO -K 6144 -t 1 -i 6 --src-implem FAST --chn-implem FAST --mdm-implem FAST"
          + " -e 100000000 --sim-stats --ter-freq 0";
  private static final String MAX_LOG =
      " -p 16 --dec-sub-max MAX --dec-sf-type LTE_VEC --mdm-no-sig2 --qnt-implem FAST";

  static Optional<Simulator> of(Path binary, Workload workload) {
    String options =
        switch (workload) {
          case LTE_MAX_LOG ->
              "--enc-sub-std LTE --dec-sub-implem VERY_FAST --dec-sub-simd INTER" + MAX_LOG;
          case SIXTEEN_STATES ->
              "--enc-sub-poly {023,035} --itl-type LTE --dec-sub-implem GENERIC" + MAX_LOG;
          case LTE_FLOAT ->
              "--enc-sub-std LTE --dec-sub-implem STD --dec-sub-simd INTER -p 32 --dec-sub-max MAXS";
          default -> null;
        };
    return Optional.ofNullable(options).map(it -> new Aff3ct(binary, it, workload.ebn0Db));
  }

  @Override
  public Timing run(int seconds, int round) {
    String run =
        "%s %s -m %s -M %s --sim-stop-time %s -S %s"
            .formatted(COMMON, options, ebn0Db, ebn0Db + 0.01, seconds, round);
    return parse(Programs.output(binary.toString(), run.split(" ", -1)));
  }

  /** Reads the result line, and the decoder's row of the statistics. */
  static Timing parse(String output) {
    String[] result = cells(output, line -> !line.startsWith("#") && line.contains("||"));
    String[] decoder = cells(output, line -> line.contains("decode_siho"));
    long frames = Long.parseLong(result[2]);
    double megabits = (double) (frames * FRAME) / 1e6;
    return new Timing(
        frames * FRAME,
        Long.parseLong(result[3]),
        frames,
        Long.parseLong(result[4]),
        megabits / Double.parseDouble(decoder[6]),
        megabits / Double.parseDouble(result[7]));
  }

  private static String[] cells(String output, Predicate<String> wanted) {
    return output
        .lines()
        .filter(wanted)
        .findFirst()
        .orElseThrow(() -> new InputException("this is not AFF3CT 3.0.2's output:\n" + output))
        .strip()
        .split("\\s*\\|+\\s*", -1);
  }
}
