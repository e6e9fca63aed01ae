package turbofix.internal.language;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;

/** A design file to start from: a receiver's defaults, each under its own description. */
public final class StartingDesign {
  private static final int COMMENT_COLUMNS = 95;

  /**
   * What nearly everyone changes. The rest is commented out, so that it goes on following these.
   */
  private static final Set<Setting<?>> MAIN =
      Set.of(
          Settings.SYSTEM.receiver,
          Settings.SYSTEM.frame,
          Settings.SYSTEM.iterations,
          Settings.DECODER.llr);

  private static final String HEADER =
      """
      // A turbofix design. Every value here is this receiver's default; to change one that starts
      // with #, remove the #. Some choices bring further settings: see docs/design-language.md.
      // For another code, medium or modulation, such as channel.modulation = qam16, see docs/links.md.
      // s(6,2) is a signed format of 6 bits in all, 2 of them fraction bits.
      """;

  private StartingDesign() {}

  public static List<String> receivers() {
    return Types.keywords(Receiver.class);
  }

  /** With no receiver, it takes the one that an empty design has. */
  public static String text(@Nullable String receiver) {
    if (receiver != null && receivers().stream().noneMatch(receiver::equalsIgnoreCase)) {
      throw new InputException(Names.unknown("receiver", receiver, receivers()));
    }
    String choice = receiver == null ? "" : Settings.SYSTEM.receiver.name() + " = " + receiver;
    Map<String, String> values = DesignFile.parse("design", choice, List.of()).settings();
    StringBuilder text = new StringBuilder(HEADER + "version " + Tokens.VERSION + "\n");
    for (Map.Entry<String, List<Setting<?>>> block :
        Settings.byBlock(values::containsKey).entrySet()) {
      text.append("\n" + block.getKey() + " {\n");
      text.append(
          block.getValue().stream()
              .map(it -> entry(it, values.getOrDefault(it.name(), "")))
              .collect(Collectors.joining("\n", "", "}\n")));
    }
    return text.toString();
  }

  private static String entry(Setting<?> setting, String value) {
    String values = setting.type().description();
    String help = setting.help() + (values.startsWith("`") ? " One of: " + values + "." : "");
    String comment = WordUtils.wrap(help.replace("`", ""), COMMENT_COLUMNS, "\n  // ", false);
    return "  // %s\n  %s%s = %s\n"
        .formatted(comment, MAIN.contains(setting) ? "" : "# ", setting.key(), value);
  }
}
