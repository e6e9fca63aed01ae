package turbofix.internal.testbench.signals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.receiver.Design;

/**
 * How signals are written, and which inner ones.
 *
 * @param flipSign whether positive values favour bit 1
 * @param traces each is {@code block.signal}, a block, or {@code all}
 */
public record Export(Encoding encoding, boolean flipSign, List<String> traces) {
  /** What the generated testbenches read. */
  public static final Export DEFAULT = new Export(Encoding.HEX, false, List.of());

  private static final String ALL = "all";

  public Export {
    traces = traces.stream().map(it -> it.strip().toLowerCase(Locale.ROOT)).distinct().toList();
  }

  /** Whether a signal gets a file beside the block's inputs and outputs, which always have one. */
  public boolean traces(String block, SignalSpec signal) {
    return signal.role() == SignalSpec.Role.INNER
        && (traces.contains(ALL)
            || traces.contains(block)
            || traces.contains(block + "." + signal.name()))
        && hasPlaces(signal);
  }

  /** Whether any of a block's signals is asked for. */
  public boolean mentions(String block) {
    return traces.stream()
        .anyMatch(it -> it.equals(ALL) || it.equals(block) || it.startsWith(block + "."));
  }

  private static boolean hasPlaces(SignalSpec signal) {
    return !signal.layout().slots().isEmpty();
  }

  /** Refuses a name that none of these blocks has, and lists the names that they do have. */
  public void requireTraces(Design design, List<String> blocks) {
    if (traces.isEmpty()) {
      return;
    }
    Map<String, List<String>> known = new LinkedHashMap<>();
    for (Map.Entry<String, BlockSpec> block : design.blocks().entrySet()) {
      Stream<SignalSpec> traceable =
          block.getValue().probedSignals().stream().filter(Export::hasPlaces);
      known.put(block.getKey(), traceable.map(SignalSpec::name).toList());
    }
    known.entrySet().removeIf(it -> it.getValue().isEmpty() || !blocks.contains(it.getKey()));
    if (known.isEmpty()) {
      throw new InputException("--trace: no block here has inner signals");
    }
    for (String name : traces) {
      String[] parts = name.split("\\.", 2);
      List<String> signals = known.get(parts[0]);
      if (!name.equals(ALL)
          && (signals == null || (parts.length > 1 && !signals.contains(parts[1])))) {
        throw new InputException(
            "--trace: there is no '%s' here. Give all, a block, or block.signal from:%s"
                .formatted(
                    name,
                    known.entrySet().stream()
                        .map(it -> "\n  " + it.getKey() + ": " + String.join(", ", it.getValue()))
                        .collect(Collectors.joining())));
      }
    }
  }

  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    if (!traces.isEmpty()) {
      arguments.addAll(List.of("--trace", String.join(",", traces)));
    }
    if (encoding != Encoding.HEX) {
      arguments.addAll(List.of("--format", Keywords.of(encoding)));
    }
    if (flipSign) {
      arguments.add("--flip-sign");
    }
    return arguments;
  }
}
