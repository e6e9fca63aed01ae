package turbofix.internal.testbench.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;

/**
 * The signals that the user wants compared.
 *
 * @param sources by a signal's full name, for each that the user has named: where the dump has it
 */
record Choice(List<Signal> signals, Map<String, List<String>> sources) {
  static Choice of(VectorSet set, CompareOptions.Part part, Path actual) {
    List<String> blocks = set.signals().stream().map(Signal::block).distinct().toList();
    for (String block : part.blocks()) {
      if (!blocks.contains(block)) {
        throw new InputException(
            "--block: the vectors have no %s, but %s"
                .formatted(TextFile.excerpt(block), String.join(", ", blocks)));
      }
    }
    boolean hasTransmitter = blocks.size() == 1 || namesTransmitter(part, actual);
    List<Signal> offered =
        set.signals().stream()
            .filter(it -> part.blocks().isEmpty() || part.blocks().contains(it.block()))
            .filter(it -> hasTransmitter || !it.block().equals(TransmitterView.BLOCK))
            .toList();
    Map<String, List<String>> sources = new LinkedHashMap<>();
    for (String text : part.signals()) {
      String[] sides = text.split("=", 2);
      sources
          .computeIfAbsent(named(sides[0].strip(), offered).fullName(), name -> new ArrayList<>())
          .addAll(sides.length == 1 ? List.of() : split(sides[1]));
    }
    return new Choice(
        offered.stream()
            .filter(it -> sources.isEmpty() || sources.containsKey(it.fullName()))
            .toList(),
        sources);
  }

  /** Dumps of a receiver alone need none of it, and their {@code code} is the encoder's. */
  private static boolean namesTransmitter(CompareOptions.Part part, Path actual) {
    String[] files = Objects.requireNonNullElse(actual.toFile().list(), new String[0]);
    return Stream.of(part.blocks(), part.signals(), List.of(files))
        .flatMap(List::stream)
        .anyMatch(it -> it.toLowerCase(Locale.ROOT).startsWith(TransmitterView.BLOCK));
  }

  static List<String> split(String sources) {
    return List.of(sources.strip().split("\\s*,\\s*", -1));
  }

  private static Signal named(String name, List<Signal> offered) {
    List<Signal> found =
        offered.stream()
            .filter(
                it ->
                    it.name().equalsIgnoreCase(name)
                        || it.fullName().equalsIgnoreCase(name.replace('/', '.')))
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          "--signal: %s names %s of the vectors' signals; write NAME or NAME=SOURCE, with a NAME from: %s"
              .formatted(
                  TextFile.excerpt(name),
                  found.isEmpty() ? "none" : "several",
                  names(found.isEmpty() ? offered : found)));
    }
    return found.get(0);
  }

  static String names(List<Signal> signals) {
    return String.join(", ", signals.stream().map(Signal::fullName).toList());
  }

  boolean requires(Signal signal) {
    return signal.isResult() || sources.containsKey(signal.fullName());
  }

  List<String> sourcesOf(Signal signal) {
    return sources.getOrDefault(signal.fullName(), List.of());
  }
}
