package turbofix.internal.testbench;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Rounding;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.step.BlockKind;

/**
 * Seeded design files. The index steps through code memories, user counts, receivers and modes, so
 * that a few designs cover them all; everything else is drawn.
 */
final class RandomDesign {
  private static final int[] MEMORIES = {1, 8, 2, 3, 4, 7, 6, 5};
  private static final int[] USERS = {16, 1, 3, 1, 2, 5, 1, 4, 7, 1, 6, 8, 11, 9, 13};
  private static final String[] RECEIVERS = {"mud-pccc", "mud-sccc"};
  private static final String[] INTERLEAVERS = {"random", "block", "qpp"};
  private static final List<String> UNSIGNED = List.of("variance", "pivot", "reciprocal");

  private final int index;
  private final SplittableRandom random;
  private final List<String> settings = new ArrayList<>();
  private int formatCount;

  private RandomDesign(int index, int attempt) {
    this.index = index;
    random = new SplittableRandom(1000L * index + attempt);
    formatCount = 3 * index;
  }

  /** Draws again where the language refuses a draw, such as formats that cannot hold 1. */
  static LoadedDesign number(int index) {
    InputException refusal = new InputException("no attempt");
    for (int attempt = 0; attempt < 200; attempt++) {
      try {
        return DesignFile.parse("spread" + index, "", new RandomDesign(index, attempt).draw());
      } catch (InputException e) {
        refusal = e;
      }
    }
    throw refusal;
  }

  private List<String> draw() {
    int users = USERS[index % USERS.length];
    int memory = MEMORIES[index % MEMORIES.length];
    String receiver = receiver(users, memory);
    set("system.receiver", receiver);
    set("system.users", users);
    set("system.frame", between(memory < 7 && users < 9 ? 1 : 8, memory < 7 ? 40 : 16));
    set("system.iterations", receiver.equals("convolutional") ? 1 : 2);
    List<String> codes =
        receiver.endsWith("pccc")
            ? List.of("code", "code2")
            : receiver.endsWith("sccc") ? List.of("inner", "outer") : List.of("code");
    for (String code : codes) {
      code(code, code.equals(codes.get(0)) ? memory : between(1, 3));
    }
    decoder();
    if (!receiver.equals("convolutional")) {
      set("system.exchange", oneOf("extrinsic", "posterior"));
      interleaver();
    }
    if (receiver.contains("mud")) {
      detector(users);
    }
    return settings;
  }

  private String receiver(int users, int memory) {
    if (users == 1 && memory == 8 && index < MEMORIES.length) {
      return "convolutional";
    }
    if (users == 1) {
      return List.of("pccc", "turbo-mud", "sccc", "convolutional", "pccc").get((index / 3 - 1) % 5);
    }
    return users == 2 || (index > 8 && index % 3 == 1)
        ? RECEIVERS[1 - index / 15 % 2]
        : "turbo-mud";
  }

  private void code(String block, int memory) {
    int outputs = 1 + (index + index / 4 + block.length()) % 4;
    boolean systematic = outputs > 1 && random.nextBoolean();
    List<String> forward = new ArrayList<>(List.of(polynomial(memory, 1 | 1 << memory)));
    while (forward.size() < outputs - (systematic ? 1 : 0)) {
      forward.add(polynomial(memory, 0));
    }
    set(block + ".feedback", random.nextInt(3) == 0 ? "1" : polynomial(memory, 1));
    set(block + ".forward", forward);
    set(block + ".systematic", systematic);
    set(block + ".end", oneOf("terminated", "truncated"));
  }

  private String polynomial(int memory, int requiredTaps) {
    return new Polynomial(between(2, (2 << memory) - 1) | requiredTaps).toString();
  }

  private void decoder() {
    for (String signal : List.of("llr", "extrinsic", "posterior")) {
      int width = index > 8 && random.nextInt(8) == 0 ? between(10, 28) : between(2, 9);
      set("decoder." + signal, format(true, width, between(-2, 5), true));
    }
    set("decoder.max_star", Keywords.of(MaxStar.values()[(index + 3) % 4]));
    set("decoder.scale", random.nextBoolean() ? 1 : between(1, 256) / 256.0);
    boolean subtracts = index % 5 == 2 || index % 5 == 4;
    set("decoder.normalization", subtracts ? "subtract" : "modulo");
    if (random.nextInt(3) == 0) {
      int fraction = between(0, 6);
      set("decoder.branch", "s(%s,%s)".formatted(between(2, 14), fraction));
      set("decoder.metric", "s(%s,%s)".formatted(between(2, subtracts ? 10 : 28), fraction));
    }
    int mode = (index + index / 3) % 3;
    int window = mode == 1 ? 0 : between(1, 9);
    set("decoder.window", window);
    if (mode == 0) {
      set("decoder.window_start", "previous");
    } else if (mode == 2) {
      set("decoder.training", random.nextBoolean() ? window : between(0, window));
    }
  }

  private void interleaver() {
    String type = INTERLEAVERS[(index + index / 6) % INTERLEAVERS.length];
    set("interleaver.type", type);
    if (type.equals("qpp")) {
      set("interleaver.f1", 2 * between(0, 8) + 1);
      set("interleaver.f2", 6 * between(1, 5));
    } else if (type.equals("block") && random.nextBoolean()) {
      set("interleaver.columns", between(1, 20));
    }
  }

  private void detector(int users) {
    if (users > 1) {
      set("channel.correlation", oneOf("0", "0.3", "0.75", "1"));
    }
    set("detector.reciprocal_bits", between(1, users > 8 ? 4 : 9));
    for (String signal : Detector.FORMATS.stream().map(BlockKind.FormatSetting::key).toList()) {
      if (random.nextBoolean()) {
        boolean signed = !UNSIGNED.contains(signal);
        boolean wide = index > 8 && random.nextInt(6) == 0;
        int fraction = wide ? between(-8, 24) : between(-1, 9);
        int width = wide ? between(2, 28) : Math.max(2, fraction + between(1, 6));
        boolean mayWrap = signed && !signal.equals("soft");
        set("detector." + signal, format(signed, width, fraction, mayWrap));
      }
    }
  }

  /** Successive formats step through the 7 roundings and the 3 overflow rules. */
  private String format(boolean signed, int width, int fraction, boolean mayWrap) {
    formatCount++;
    Rounding rounding = Rounding.values()[formatCount % Rounding.values().length];
    Overflow overflow = Overflow.values()[(formatCount + index) % Overflow.values().length];
    boolean allowed = signed && (mayWrap || overflow != Overflow.WRAP);
    return new Format(signed, width, fraction, rounding, allowed ? overflow : Overflow.SATURATE)
        .toString();
  }

  private void set(String setting, Object value) {
    settings.add(setting + "=" + value);
  }

  private int between(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
