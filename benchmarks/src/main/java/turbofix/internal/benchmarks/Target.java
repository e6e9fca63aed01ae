package turbofix.internal.benchmarks;

import java.util.List;

/** The least that turbofix's speed on a workload should be, as a multiple of another speed. */
record Target(Workload workload, Part part, Results.Entry against, double ratio) {
  /** What is timed. */
  enum Part {
    DECODER,
    WHOLE
  }

  private static final Results.Entry MAX_LOG = aff3ct(Workload.LTE_MAX_LOG);
  private static final Results.Entry SIXTEEN = aff3ct(Workload.SIXTEEN_STATES);
  private static final Results.Entry EXACT = aff3ct(Workload.LTE_FLOAT);

  /** Time per bit may grow by half. */
  private static final double TENFOLD = 1 / 1.5;

  static final List<Target> ALL =
      List.of(
          new Target(Workload.LTE_MAX_LOG, Part.DECODER, MAX_LOG, 1.5),
          new Target(Workload.LTE_MAX_LOG_LONGER, Part.DECODER, MAX_LOG, 1.5),
          new Target(Workload.LTE_MAX_LOG, Part.WHOLE, MAX_LOG, 3),
          new Target(Workload.LTE_MAX_LOG_LONGER, Part.WHOLE, MAX_LOG, 1.25),
          new Target(Workload.LTE_TABLE, Part.DECODER, EXACT, 25),
          new Target(Workload.LTE_TABLE_LONGER, Part.DECODER, EXACT, 25),
          new Target(Workload.SIXTEEN_STATES, Part.DECODER, SIXTEEN, 25),
          new Target(Workload.SIXTEEN_STATES_LONGER, Part.DECODER, SIXTEEN, 25),
          new Target(Workload.LTE_FLOAT, Part.DECODER, EXACT, 4),
          new Target(Workload.CDMA4, Part.WHOLE, MAX_LOG, 1),
          new Target(Workload.LTE_5BIT, Part.WHOLE, aff3ct(Workload.LTE_5BIT), 2.25),
          new Target(Workload.LTE_SHARED, Part.WHOLE, own(Workload.LTE_MAX_LOG), 0.5),
          new Target(Workload.CCSDS, Part.WHOLE, aff3ct(Workload.CCSDS), 10),
          new Target(Workload.DVB_RCS2, Part.WHOLE, aff3ct(Workload.DVB_RCS2), 10),
          new Target(Workload.DVB_RCS2_MAX_LOG, Part.WHOLE, aff3ct(Workload.DVB_RCS2_MAX_LOG), 10),
          overFirst(Workload.LTE_MAX_LOG, 1),
          overFirst(Workload.VITERBI, 10),
          overFirst(Workload.MIMO_FLAT, 4),
          overFirst(Workload.MIMO_GSTBC, 4),
          overFirst(Workload.MIMO_VBLAST, 4),
          overFirst(Workload.STBC_CDMA, 4),
          overFirst(Workload.DRAKE, 4),
          overFirst(Workload.WNRA, 4),
          new Target(Workload.LTE_TENFOLD, Part.WHOLE, own(Workload.LTE_MAX_LOG), TENFOLD),
          new Target(Workload.CDMA4_TENFOLD, Part.WHOLE, own(Workload.CDMA4), TENFOLD));

  static final Target TWO_THREADS =
      new Target(Workload.LTE_MAX_LOG, Part.WHOLE, own(Workload.LTE_MAX_LOG), 1.8);

  double speed(Timing timing) {
    return part == Part.DECODER ? timing.decoderMbps() : timing.simulationMbps();
  }

  private static Target overFirst(Workload workload, double ratio) {
    return new Target(workload, Part.WHOLE, new Results.Entry(workload, Results.FIRST), ratio);
  }

  private static Results.Entry aff3ct(Workload workload) {
    return new Results.Entry(workload, Results.AFF3CT);
  }

  private static Results.Entry own(Workload workload) {
    return new Results.Entry(workload, Results.OWN);
  }
}
