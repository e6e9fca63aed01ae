package turbofix.internal.benchmarks;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import turbofix.internal.files.InputException;

/** AFF3CT 3.0.2, in the fastest form that it has for each workload. */
record Aff3ct(Path binary, String options, int frame, double ebn0Db) implements Simulator {
  private static final String COMMON =
      "-t 1 --src-implem FAST --chn-implem FAST --mdm-implem FAST"
          + " -e 100000000 --sim-stats --ter-freq 0";
  private static final String TURBO = "-C TURBO -i 6 ";
  private static final String LTE =
      TURBO + "--enc-sub-std LTE --dec-sub-simd INTER --dec-sub-implem ";
  private static final String DVB =
      "-C TURBO_DB -N 3008 -i 8 --enc-sub-std DVB-RCS2 --itl-type DVB-RCS2 --dec-sub-implem DVB-RCS2 ";
  private static final String MAX_LOG =
      " --dec-sub-max MAX --dec-sf-type LTE_VEC --mdm-no-sig2 --qnt-implem FAST";

  static Optional<Simulator> of(Path binary, Workload workload) {
    String options =
        switch (workload) {
          case LTE_MAX_LOG -> LTE + "VERY_FAST -p 16" + MAX_LOG;
          case LTE_5BIT -> LTE + "VERY_FAST -p 8" + MAX_LOG;
          case LTE_FLOAT -> LTE + "STD -p 32 --dec-sub-max MAXS";
          case SIXTEEN_STATES ->
              TURBO
                  + "--enc-sub-poly {023,035} --itl-type LTE --dec-sub-implem GENERIC -p 16"
                  + MAX_LOG;
          case CCSDS -> "-C TURBO -i 10 --enc-sub-std CCSDS -p 16" + MAX_LOG;
          // Its linear max* has far more errors than its Max-Log-MAP.
          case DVB_RCS2 -> DVB + "-p 32 --dec-sub-max MAXS";
          case DVB_RCS2_MAX_LOG -> DVB + "-p 16 --dec-sub-max MAX --dec-sf-type LTE";
          default -> null;
        };
    return Optional.ofNullable(options)
        .map(it -> new Aff3ct(binary, it, workload.design().link().dataBits(), workload.ebn0Db));
  }

  @Override
  public Timing run(int seconds, int round) {
    String run =
        "%s %s -K %s -m %s -M %s --sim-stop-time %s -S %s"
            .formatted(COMMON, options, frame, ebn0Db, ebn0Db + 0.01, seconds, round);
    return parse(Programs.output(binary.toString(), run.split(" ", -1)), frame);
  }

  /** Reads the result line, and the decoder's row of the statistics. */
  static Timing parse(String output, int frame) {
    String[] result = cells(output, line -> !line.startsWith("#") && line.contains("||"));
    String[] decoder = cells(output, line -> line.contains("decode_siho"));
    long frames = Long.parseLong(result[2]);
    double megabits = (double) (frames * frame) / 1e6;
    return new Timing(
        frames * frame,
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
