package turbofix.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.receiver.Design;

/**
 * Finds settings that a receiver takes, but that can change neither its error rates nor its logic.
 * They stay in the resolved design, so unlike those that it does not read, they are no error.
 */
final class IdleSettings {
  private final Design design;
  private final Map<String, String> settings;
  private final Map<String, String> causes = new HashMap<>();

  private IdleSettings(Design design, Map<String, String> settings) {
    this.design = design;
    this.settings = settings;
  }

  /**
   * One sentence for each cause.
   *
   * @param named the settings that the command line names, which are always worth a note
   * @param changed those that differ from their default
   */
  static List<String> notes(
      Design design, Map<String, String> settings, Set<String> named, Predicate<String> changed) {
    IdleSettings idle = new IdleSettings(design, settings);
    idle.findInLink();
    design
        .blocks()
        .forEach(
            (name, block) ->
                block.idleSettings().forEach((key, cause) -> idle.add(name, List.of(key), cause)));
    // A design's windows are rightly idle on the short frames of a quick trial.
    if (named.contains("decoder.training")
        || named.contains("decoder.window_start")
        || !named.contains("system.frame")) {
      idle.findInDecoders();
    }
    Map<String, List<String>> byCause = new LinkedHashMap<>();
    for (String name : settings.keySet()) {
      String cause = idle.causes.get(name);
      if (cause != null && (named.contains(name) || changed.test(name))) {
        byCause.computeIfAbsent(cause, unused -> new ArrayList<>()).add(name);
      }
    }
    return byCause.entrySet().stream().map(it -> note(it.getValue(), it.getKey())).toList();
  }

  private static String note(List<String> names, String cause) {
    return "%s %s no effect %s"
        .formatted(String.join(", ", names), names.size() == 1 ? "has" : "have", cause);
  }

  private void findInLink() {
    if (!design.hasFixedModel()) {
      String chosen = settings.containsKey("detector.type") ? "detector.type" : "system.medium";
      String cause = with(chosen, "which has no bit-true model");
      addBlock(Settings.QUANTIZER, cause);
      addBlock(Settings.DECODER, cause);
    }
    if ("hard".equals(settings.get("viterbi.input"))) {
      addBlock(Settings.QUANTIZER, with("viterbi.input", "which keeps only signs"));
    }
    String correlated =
        Stream.of("mimo.receive", "wnra.receive")
            .filter(settings::containsKey)
            .findFirst()
            .orElse("system.users");
    if ("1".equals(settings.get(correlated))) {
      add("channel", List.of("correlation", "chips"), with(correlated, "which leaves no pair"));
    }
    if (design.netlist().stages().size() == 1) {
      add("system", List.of("stop"), with("system.iterations", "which decides only once"));
    }
  }

  private void findInDecoders() {
    if (DecoderSpec.among(design.blocks().values())
        .noneMatch(it -> it.engines() * it.windowCount() > 1)) {
      add(
          "decoder",
          List.of("window_start", "training"),
          with("decoder.window", "which holds the whole frame"));
    }
  }

  private String with(String setting, String why) {
    return "with %s = %s, %s".formatted(setting, settings.get(setting), why);
  }

  private void addBlock(Block block, String cause) {
    add(block.name(), block.settings().stream().map(Setting::key).toList(), cause);
  }

  private void add(String block, List<String> keys, String cause) {
    keys.forEach(key -> causes.putIfAbsent(block + "." + key, cause));
  }
}
