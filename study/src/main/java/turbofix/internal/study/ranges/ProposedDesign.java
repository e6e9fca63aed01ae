package turbofix.internal.study.ranges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.language.Overrides;

/** The design with each proposal that the language accepts. */
final class ProposedDesign {
  private final LoadedDesign original;
  private final Map<String, List<SignalRange>> bySetting;
  private final Map<String, String> reasons = new HashMap<>();
  private final Map<String, Format> formats = new HashMap<>();
  private final List<String> overrides = new ArrayList<>();
  private LoadedDesign proposed;

  ProposedDesign(LoadedDesign original, List<SignalRange> ranges) {
    this.original = original;
    proposed = original;
    bySetting =
        ranges.stream()
            .filter(range -> !range.signal().setting().isEmpty())
            .collect(
                Collectors.groupingBy(
                    range -> range.signal().setting(), LinkedHashMap::new, Collectors.toList()));
    boolean fades = original.design().link().medium().facts().fades();
    // A wrapping width must be left open before the formats that it depends on can grow.
    bySetting.entrySet().stream()
        .sorted(Comparator.comparing(it -> !it.getValue().get(0).signal().spec().modular()))
        .forEach(it -> takeFirstAccepted(Proposal.of(it.getKey(), it.getValue(), fades)));
    Signal.of(proposed.design()).forEach(signal -> formats.put(signal.name(), signal.format()));
  }

  private void takeFirstAccepted(List<Proposal> proposals) {
    for (Proposal proposal : proposals) {
      try {
        take(proposal);
        return;
      } catch (InputException refusal) {
        reasons.put(proposal.setting(), "kept, since " + Overrides.reason(refusal));
      }
    }
  }

  private void take(Proposal proposal) {
    if (!proposal.value().isEmpty()) {
      List<String> tried = new ArrayList<>(overrides);
      tried.add(proposal.setting() + "=" + proposal.value());
      proposed = DesignFile.parse(original.name(), original.text(), tried);
      overrides.add(tried.get(tried.size() - 1));
    }
    reasons.put(proposal.setting(), proposal.reason());
  }

  /** The signals that each setting stores, in dataflow order. */
  Map<String, List<SignalRange>> bySetting() {
    return bySetting;
  }

  String reason(String setting) {
    return Objects.requireNonNull(reasons.get(setting));
  }

  /** A signal's format in the proposed design. */
  Format format(Signal signal) {
    return Objects.requireNonNull(formats.get(signal.name()));
  }

  /** How many bits a setting's signals gain, at most; negative if all are narrower. */
  int widthChange(String setting) {
    return Objects.requireNonNull(bySetting.get(setting)).stream()
        .mapToInt(range -> format(range.signal()).width() - range.signal().format().width())
        .max()
        .orElseThrow();
  }

  /** A design file that needs no other. */
  /** By setting, the proposals that take bits away. */
  Map<String, String> narrower() {
    Map<String, String> narrower = new TreeMap<>();
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      if (widthChange(parts[0]) < 0) {
        narrower.put(parts[0], parts[1]);
      }
    }
    return narrower;
  }

  String text() {
    return "// Formats proposed by turbofix ranges: a starting point, whose loss sim must confirm.\n"
        + proposed.text();
  }
}
