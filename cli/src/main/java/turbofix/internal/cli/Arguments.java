package turbofix.internal.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;

/** Reads the values on a command line, and says what is wrong with one, in the manual's words. */
final class Arguments {
  /** A point needs an exponent, since some people write a thousand as 1.000. */
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+((\\.\\d+)?[eE]\\+?\\d{1,3})?");

  private Arguments() {}

  static CommandLine configure(CommandLine root) {
    for (CommandLine command : root.getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (!keywords(option).isEmpty()) {
          registerKeywords(root, valueType(option), keywords(option));
        }
      }
    }
    return root.registerConverter(int.class, Arguments::wholeInt)
        .registerConverter(Integer.class, Arguments::wholeInt)
        .registerConverter(long.class, Arguments::wholeLong)
        .registerConverter(Long.class, Arguments::wholeLong)
        .registerConverter(double.class, Arguments::real)
        .registerConverter(Double.class, Arguments::real)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Arguments::report);
  }

  /** The words that an option chooses from; none unless its values are an enum's. */
  static List<String> keywords(OptionSpec option) {
    Class<?> type = valueType(option);
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(it -> Keywords.of((Enum<?>) it)).toList()
        : List.of();
  }

  private static Class<?> valueType(OptionSpec option) {
    return option.auxiliaryTypes()[0];
  }

  private static <T> void registerKeywords(CommandLine root, Class<T> type, List<String> words) {
    root.registerConverter(
        type,
        text ->
            Stream.of(type.getEnumConstants())
                .filter(it -> Keywords.of((Enum<?>) it).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> refusal(text, "is none of " + String.join(", ", words))));
  }

  private static int wholeInt(String text) {
    return (int) whole(text, Integer.MAX_VALUE);
  }

  private static long wholeLong(String text) {
    return whole(text, Long.MAX_VALUE);
  }

  private static long whole(String text, long largest) {
    if (!WHOLE.matcher(text).matches() || new BigDecimal(text).stripTrailingZeros().scale() > 0) {
      throw refusal(text, "is not a whole number, such as 2000 or 2e3");
    }
    BigDecimal value = new BigDecimal(text);
    if (value.compareTo(BigDecimal.valueOf(largest)) > 0
        || value.compareTo(BigDecimal.valueOf(-largest - 1)) < 0) {
      throw refusal(text, "is too large");
    }
    return value.longValueExact();
  }

  private static double real(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw refusal(text, "is not a number, such as 0.25 or 1e-3");
    }
  }

  private static TypeConversionException refusal(String text, String reason) {
    return new TypeConversionException("'" + text + "' " + reason);
  }

  /** A command's whole help would push the cause off the screen. */
  private static int report(ParameterException error, String[] arguments) {
    CommandLine command = error.getCommandLine();
    PrintWriter err = command.getErr();
    if (arguments.length == 0) {
      command.usage(err);
    } else {
      err.println("error: " + error.getMessage());
      UnmatchedArgumentException.printSuggestions(error, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
      try {
        EarlierPass.revoke(arguments, String.valueOf(error.getMessage()));
      } catch (InputException e) {
        err.println("error: " + e.getMessage());
      }
    }
    return ExitCodes.BAD_INPUT;
  }
}
