package turbofix.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import turbofix.internal.files.numbers.PermutationFile;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.interleaver.Permutation;

/** An interleaver outside any design, from the settings that its block would have. */
public final class NamedInterleaver {
  private NamedInterleaver() {}

  /**
   * Returns one user's permutation.
   *
   * @param options values by the key of an {@code interleaver} setting, as flags of that name gave
   *     them
   */
  public static Permutation permutation(
      String type, int size, int user, Map<String, String> options) {
    List<Syntax.Assignment> assignments = new ArrayList<>();
    assignments.add(assignment("TYPE", "type", type.equalsIgnoreCase("lte") ? "qpp" : type));
    options.forEach((key, value) -> assignments.add(assignment("--" + key, key, value)));
    Layers layers = new Layers();
    layers.addOptions(assignments);
    Resolver resolver = new Resolver("", layers);
    try {
      DesignException.requireRange("SIZE", size, 1, PermutationFile.MAX_INDICES);
      DesignException.requireRange("--user", user, 0, ChannelSpec.MAX_USERS - 1);
      InterleaverSpec rule = Settings.INTERLEAVER.rule(resolver);
      resolver.checkUnused();
      return rule.permutation(size, user);
    } catch (DesignException e) {
      throw resolver.locate(e);
    }
  }

  private static Syntax.Assignment assignment(String option, String key, String value) {
    return Layers.option(
        Source.ofFlag(option, Settings.INTERLEAVER.name() + "." + key + "=" + value));
  }
}
