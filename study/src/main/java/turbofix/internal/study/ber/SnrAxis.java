package turbofix.internal.study.ber;

import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.RunRecord;

/** The ratio that a result is shown against. Points are always stored and seeded by Eb/N0. */
public record SnrAxis(String name, double offsetDb) {
  public static final SnrAxis EBN0 = new SnrAxis("Eb/N0", 0);

  public static SnrAxis esn0(Design design) {
    return new SnrAxis("Es/N0", design.esn0OffsetDb());
  }

  public static SnrAxis of(RunRecord run) {
    if (!run.loaded().design().carriesBits()) {
      return new SnrAxis("SNR", 0);
    }
    return run.isByEsn0() ? esn0(run.loaded().design()) : EBN0;
  }

  public String label() {
    return name + " (dB)";
  }

  /** To a millionth of a dB, so that a point comes back just as it was given. */
  public double at(double ebn0Db) {
    return Math.round((ebn0Db + offsetDb) * 1e6) / 1e6;
  }

  String text(double ebn0Db) {
    return Numbers.plain(at(ebn0Db));
  }
}
