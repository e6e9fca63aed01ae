package turbofix.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;

/** What is timed. Each Eb/N0 is low enough that even a slow simulator sees errors. */
public enum Workload {
  LTE_MAX_LOG("lte", Model.FIXED, 0.6),
  /** Half an iteration more, which takes the error rate below the peer's. */
  LTE_MAX_LOG_LONGER(LTE_MAX_LOG, "system.iterations=6.5"),
  LTE_TABLE(
      "lte", Model.FIXED, 0.4, "decoder.max_star=table", "decoder.scale=1", "decoder.llr=s(8,3)"),
  LTE_TABLE_LONGER(LTE_TABLE, "system.iterations=6.5"),
  SIXTEEN_STATES("lte", Model.FIXED, 0.5, "code.feedback=23", "code.forward=35"),
  SIXTEEN_STATES_LONGER(SIXTEEN_STATES, "system.iterations=7"),
  LTE_FLOAT("lte", Model.FLOAT, 0.4),
  LTE_5BIT("lte-5bit", Model.FIXED, 0.6, "system.frame=6144", "system.iterations=6"),
  LTE_SHARED("lte-shared", Model.FIXED, 9, "system.iterations=6", "system.stop=none"),
  CCSDS("ccsds", Model.FIXED, 0.3),
  DVB_RCS2("dvb-rcs2", Model.FIXED, 0.9),
  DVB_RCS2_MAX_LOG("dvb-rcs2", Model.FIXED, 0.9, "decoder.max_star=max", "decoder.scale=0.75"),
  VITERBI("viterbi", Model.FIXED, 2),
  MIMO_FLAT("mimo-flat", Model.FIXED, 8),
  MIMO_GSTBC("mimo-gstbc", Model.FIXED, 4),
  MIMO_VBLAST("mimo-vblast", Model.FIXED, 8),
  STBC_CDMA("stbc-cdma-k4", Model.FIXED, 4),
  DRAKE("stbc-cdma-k4-drake", Model.FIXED, 4),
  WNRA("wnra-gf8", Model.FIXED, 4),
  CDMA4("cdma4", Model.FIXED, 3.5),
  CDMA4_FLOAT("cdma4", Model.FLOAT, 3.5),
  /** LTE's table ends at 6144; these coefficients are its pair for that size. */
  LTE_TENFOLD(
      "lte", Model.FIXED, 0.6, "system.frame=61440", "interleaver.f1=263", "interleaver.f2=480"),
  CDMA4_TENFOLD("cdma4", Model.FIXED, 3.5, "system.frame=10240");

  final Model model;
  final double ebn0Db;
  private final String designName;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<String> overrides;

  Workload(String designName, Model model, double ebn0Db, String... overrides) {
    this.designName = designName;
    this.model = model;
    this.ebn0Db = ebn0Db;
    this.overrides = List.of(overrides);
  }

  Workload(Workload base, String override) {
    this(
        base.designName,
        base.model,
        base.ebn0Db,
        Stream.concat(base.overrides.stream(), Stream.of(override)).toArray(String[]::new));
  }

  Path file() {
    return Program.ROOT.resolve("designs/" + designName + ".tfx");
  }

  List<String> overrides() {
    return overrides;
  }

  Design design() {
    return DesignFile.load(file(), overrides).design();
  }
}
