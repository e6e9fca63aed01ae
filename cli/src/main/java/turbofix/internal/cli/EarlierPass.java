package turbofix.internal.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Unmatched;
import turbofix.internal.files.FolderLock;
import turbofix.internal.language.DesignFile;
import turbofix.internal.testbench.JunitFile;

/** Keeps a CI server from taking an earlier run's junit.xml for that of a run that was refused. */
final class EarlierPass {
  private static final Set<String> WRITERS = Set.of("regress", "flow");

  @Mixin private OutOption out = new OutOption();
  @Unmatched private List<String> words = new ArrayList<>();

  private EarlierPass() {}

  /** Replaces a folder's junit.xml with one error, if it has such a file. */
  static void revoke(Path folder, String reason) {
    JunitFile junit = JunitFile.under(folder);
    if (Files.exists(junit.path())) {
      junit.writeError(reason);
    }
  }

  /** The same, wherever a command line that cannot be parsed was to write. */
  @SuppressWarnings("try") // The lock is only held.
  static void revoke(String[] arguments, String reason) {
    EarlierPass line = new EarlierPass();
    CommandLine lenient = new CommandLine(line).setExpandAtFiles(false);
    lenient.getCommandSpec().parser().overwrittenOptionsAllowed(true).collectErrors(true);
    lenient.parseArgs(arguments);
    List<String> operands = line.words.stream().filter(it -> !it.startsWith("-")).toList();
    if (operands.isEmpty() || !WRITERS.contains(operands.get(0))) {
      return;
    }
    Optional<String> design = operands.stream().skip(1).filter(EarlierPass::isDesign).findFirst();
    Path folder = line.out.folder(DesignFile.stem(design.orElse("")));
    if ((design.isPresent() || line.out.isGiven()) && Files.isDirectory(folder)) {
      try (FolderLock lock = new FolderLock(folder, unused -> {})) {
        revoke(folder, reason);
      }
    }
  }

  private static boolean isDesign(String word) {
    return word.toLowerCase(Locale.ROOT).endsWith(".tfx") || new File(word).isFile();
  }
}
