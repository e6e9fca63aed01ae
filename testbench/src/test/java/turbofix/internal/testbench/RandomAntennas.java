package turbofix.internal.testbench;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.FormatChoice;

/** Seeded receivers for antennas, with small shapes and formats from the whole allowed range. */
final class RandomAntennas {
  private static final String[] MODULATIONS = {"bpsk", "qam64", "psk8", "qam16", "qpsk"};

  private final SplittableRandom random;
  private final List<String> settings = new ArrayList<>();

  private RandomAntennas(int index, int attempt) {
    random = new SplittableRandom(1000L * index + attempt);
  }

  /** Draws again where the language refuses a draw. */
  static LoadedDesign number(int index) {
    InputException refusal = new InputException("no attempt");
    for (int attempt = 0; attempt < 1000; attempt++) {
      try {
        List<String> settings = new RandomAntennas(index, attempt).draw(index);
        return DesignFile.parse("antennas" + index, "", settings);
      } catch (InputException e) {
        refusal = e;
      }
    }
    throw refusal;
  }

  private List<String> draw(int index) {
    set("system.frame", between(6, 12));
    set("system.iterations", 2);
    set("detector.reciprocal_bits", between(1, 7));
    switch (index % 3) {
      case 0 -> drake();
      case 1 -> mimo(MODULATIONS[index / 3 % MODULATIONS.length]);
      default -> wnra();
    }
    formats("detector", true, true, "input", "matrix", "residual", "estimate", "gain");
    formats("detector", true, false, "soft");
    formats("detector", false, false, "variance", "pivot", "reciprocal");
    return settings;
  }

  private void drake() {
    set("system.receiver", "stbc-cdma");
    set("stbc.detection", "drake");
    set("system.users", between(1, 2));
    set("stbc.transmit", between(1, 2));
    set("stbc.paths", between(1, 3));
    formats("rake", true, true, "tap", "branch", "combined");
    formats("rake", false, false, "share", "variance", "confidence");
    formats("decoder", true, true, "llr", "extrinsic");
    mapping("mapper");
  }

  private void mimo(String modulation) {
    int antennas = between(1, 3);
    set("system.receiver", "mimo");
    set("mimo.transmit", antennas);
    set("mimo.receive", antennas);
    set("mimo.modulation", modulation);
    set("detector.type", oneOf("soft-mmse", "ic-mrc"));
    set("detector.start", oneOf("linear-mmse", "zero-forcing"));
    set("demapper.max_star", oneOf("max", "table"));
    String estimate = oneOf("bayesian", "conventional");
    set("demapper.estimate", estimate);
    formats("decoder", true, true, "llr", "extrinsic");
    mapping("demapper");
    if (estimate.equals("conventional")) {
      mapping("mapper");
    }
  }

  private void wnra() {
    set("system.receiver", "wnra");
    int users = between(1, 2);
    set("system.users", users);
    set("wnra.paths", between(1, 3 - users));
    mapping("mapper");
  }

  private void mapping(String block) {
    formats(block, true, false, "point", "metric");
    formats(block, false, false, "weight");
  }

  /** A third of the signals get a format, and a third of those an extreme one. */
  private void formats(String block, boolean signed, boolean mayWrap, String... signals) {
    for (String signal : signals) {
      if (random.nextInt(3) == 0) {
        boolean extreme = random.nextInt(3) == 0;
        int fraction =
            extreme ? between(FormatChoice.MIN_FRACTION, FormatChoice.MAX_FRACTION) : between(0, 9);
        int width = extreme ? between(2, FormatChoice.MAX_WIDTH) : fraction + between(2, 6);
        Overflow overflow = oneOf(Overflow.values());
        boolean allowed = signed && (mayWrap || overflow != Overflow.WRAP);
        Rounding rounding = oneOf(Rounding.values());
        set(
            block + "." + signal,
            new Format(signed, width, fraction, rounding, allowed ? overflow : Overflow.SATURATE));
      }
    }
  }

  private void set(String setting, Object value) {
    settings.add(setting + "=" + value);
  }

  private int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
