package turbofix.internal.model.step;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Overflow;
import turbofix.internal.fixedpoint.Reciprocal;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.FormatChoice;

/**
 * Collects a block's formats and signals, in dataflow order. Each label names a value of a step.
 */
public final class SignalTable {
  private final String block;
  private final Map<String, FormatChoice> choices;
  private final Map<String, Format> formats = new LinkedHashMap<>();
  private final List<SignalSpec> signals = new ArrayList<>();

  /** A format that has no entry among the choices is automatic. */
  public SignalTable(String block, Map<String, FormatChoice> choices) {
    this.block = block;
    this.choices = choices;
  }

  /** Returns the format of one of the block's settings. An unsigned one must saturate. */
  public Format choose(String key, Format automatic) {
    String setting = block + "." + key;
    Format format = choices.getOrDefault(key, FormatChoice.AUTO).resolve(setting, automatic);
    formats.put(key, format.signed() ? format : FormatChoice.requireSaturating(setting, format));
    return format;
  }

  public SignalSpec input(String name, String meaning, Format format, List<String> labels) {
    formats.put(name, format);
    return add(SignalSpec.input(name, meaning, format, Layout.of(labels)));
  }

  /** An input of LLRs. */
  public SignalSpec llrInput(String name, String meaning, Format format, List<String> labels) {
    formats.put(name, format);
    return add(SignalSpec.input(name, meaning, format, Layout.of(labels)).signedAsLlr());
  }

  /** A signal in the format that {@link #choose} has given for a key. */
  public SignalSpec inner(String name, String meaning, String key, List<String> labels) {
    Format format =
        Objects.requireNonNull(
            formats.get(key), "the " + block + " must choose the format " + key + " first");
    return add(
        SignalSpec.inner(name, meaning, format, Layout.of(labels))
            .setBy(block + "." + key)
            .unbounded());
  }

  /** An inner signal whose format follows from others. One that wraps does so by design. */
  public SignalSpec derived(String name, String meaning, Format format, List<String> labels) {
    formats.put(name, format);
    SignalSpec signal = SignalSpec.inner(name, meaning, format, Layout.of(labels)).unbounded();
    return add(format.overflow() == Overflow.WRAP ? signal.modulo() : signal);
  }

  /** The leading bits that address a reciprocal's table. */
  public SignalSpec mantissa(String name, Reciprocal table, List<String> labels) {
    return add(table.mantissaSignal(name, Layout.of(labels)));
  }

  /** An output, in a format that is given by a setting of any block, or by none. */
  public SignalSpec output(
      String name, String meaning, Format format, @Nullable String setting, List<String> labels) {
    formats.put(name, format);
    SignalSpec signal =
        SignalSpec.output(name, meaning, format, Layout.of(labels)).setBy(setting).unbounded();
    return add(setting == null && format.overflow() == Overflow.WRAP ? signal.modulo() : signal);
  }

  /** An output whose format follows from others. */
  public SignalSpec derivedOutput(String name, String meaning, Format format, List<String> labels) {
    return output(name, meaning, format, null, labels);
  }

  /** An output of LLRs, in the format in which the decoders take them. */
  public SignalSpec llrOutput(String name, String meaning, Format format, List<String> labels) {
    return llrOutput(name, meaning, format, "decoder.llr", labels);
  }

  /** An output of LLRs, in a format that is given by another setting, or by none. */
  public SignalSpec llrOutput(
      String name, String meaning, Format format, @Nullable String setting, List<String> labels) {
    formats.put(name, format);
    return add(
        SignalSpec.output(name, meaning, format, Layout.of(labels))
            .setBy(setting)
            .signedAsLlr()
            .unbounded());
  }

  /** A setting that the block never chooses would be accepted, and have no effect. */
  void requireChosen() {
    if (!formats.keySet().containsAll(choices.keySet())) {
      throw new IllegalArgumentException(
          "the " + block + " must choose each of " + choices.keySet());
    }
  }

  public SignalSpec get(String name) {
    return SignalSpec.named(signals, name);
  }

  public Map<String, Format> formats() {
    return new LinkedHashMap<>(formats);
  }

  public List<SignalSpec> signals() {
    return List.copyOf(signals);
  }

  /** Returns "noun 0", "noun 1" and so on. */
  public static List<String> numbered(String noun, int count) {
    return IntStream.range(0, count).mapToObj(i -> noun + " " + i).toList();
  }

  /** Splits complex values into their parts. */
  public static List<String> parts(List<String> labels) {
    return labels.stream()
        .flatMap(it -> Stream.of(("Re " + it).strip(), ("Im " + it).strip()))
        .toList();
  }

  /** Names the parts of a complex vector. */
  public static List<String> vector(String name, int size) {
    return parts(IntStream.range(0, size).mapToObj(i -> name + "[" + i + "]").toList());
  }

  /** Names the upper triangle of a complex P, row by row. Its diagonal is real. */
  public static List<String> triangle(int size) {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      entries.add("P[%s][%1$s]".formatted(i));
      entries.addAll(vector("P[" + i + "]", size).subList(2 * i + 2, 2 * size));
    }
    return entries;
  }

  private SignalSpec add(SignalSpec signal) {
    signals.add(signal);
    return signal;
  }
}
