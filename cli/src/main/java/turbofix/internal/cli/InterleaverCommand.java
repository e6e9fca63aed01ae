package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.PermutationFile;
import turbofix.internal.language.NamedInterleaver;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.interleaver.ListedInterleaver;
import turbofix.internal.model.interleaver.Permutation;

@Command(
    name = "interleaver",
    sortOptions = false,
    description = "Prints a permutation, one index a line, from 0: output i takes input p[i].")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InterleaverCommand extends CommandPart implements Runnable {
  private final Map<String, String> settings = new LinkedHashMap<>();

  @Parameters(
      index = "0",
      paramLabel = "TYPE",
      description = "random, block, s-random, qpp (or lte), umts, ccsds or file.")
  private String type;

  @Parameters(index = "1", paramLabel = "SIZE", description = "How many values it reorders.")
  private int size;

  @Option(names = "--user", paramLabel = "K", description = "Whose, from 0 (default: 0).")
  private int user;

  @Option(names = "--seed", paramLabel = "N", description = "For random and s-random (default: 1).")
  void seed(String value) {
    settings.put("seed", value);
  }

  @Option(
      names = "--spread",
      paramLabel = "S",
      description = "For s-random (default: floor(sqrt(SIZE / 4))).")
  void spread(String value) {
    settings.put("spread", value);
  }

  @Option(
      names = "--columns",
      paramLabel = "N",
      description = "For block (default: ceil(sqrt(SIZE))).")
  void columns(String value) {
    settings.put("columns", value);
  }

  @Option(names = "--f1", paramLabel = "N", description = "For qpp (default: LTE's for SIZE).")
  void f1(String value) {
    settings.put("f1", value);
  }

  @Option(names = "--f2", paramLabel = "N", description = "For qpp, with --f1.")
  void f2(String value) {
    settings.put("f2", value);
  }

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "For file: indices from 0 or from 1.")
  void file(String value) {
    settings.put("file", value);
  }

  @Mixin private NumberFileOptions numbers;

  @Override
  public void run() {
    NumberOptions options = numbers.options();
    Permutation permutation =
        options.equals(NumberOptions.AUTO)
            ? NamedInterleaver.permutation(type, size, user, settings)
            : fromFile(options);
    print(
        Arrays.stream(permutation.toArray())
            .mapToObj(it -> it + "\n")
            .collect(Collectors.joining()));
  }

  /** A design has no settings for a file's form, so this command converts such a file to a list. */
  private Permutation fromFile(NumberOptions options) {
    String file = settings.get("file");
    if (!type.equalsIgnoreCase("file") || file == null || settings.size() > 1) {
      throw new InputException("the flags that read a file need the TYPE file, and --file alone");
    }
    if (user < 0 || user >= ChannelSpec.MAX_USERS) {
      throw new InputException(
          "--user must be from 0 to %s, not %s".formatted(ChannelSpec.MAX_USERS - 1, user));
    }
    Permutation listed = new Permutation(PermutationFile.read(Path.of(file), options));
    return new ListedInterleaver(listed).permutation(size, user);
  }
}
