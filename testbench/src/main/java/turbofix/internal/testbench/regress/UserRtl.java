package turbofix.internal.testbench.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.HdlSet;

/**
 * A folder of the user's Verilog.
 *
 * @param leftOut a line for each file of HDL near it that is not read
 */
record UserRtl(Path folder, HdlSet files, List<String> leftOut) {
  /** Takes the folder of Verilog, or one whose {@code rtl/} holds it, and checks its modules. */
  static UserRtl find(Path given, Kit kit, List<String> required) {
    if (!Files.isDirectory(given)) {
      throw new InputException(
          "--rtl takes a folder of .v and .sv files, and " + given + " is no folder");
    }
    try {
      Path nested = given.resolve("rtl");
      List<Path> folders = Files.isDirectory(nested) ? List.of(nested, given) : List.of(given);
      List<String> fewestMissing = List.of();
      for (Path folder : folders) {
        HdlSet files = filesIn(folder);
        List<String> missing =
            required.stream().map(kit.prefix()::of).filter(it -> !files.declares(it)).toList();
        if (missing.isEmpty()) {
          files.refuseDuplicates();
          for (Path other : folders) {
            files.refuseCopiesIn(filesIn(other));
          }
          return new UserRtl(folder, files, files.leftOut(List.of(given)));
        }
        if (fewestMissing.isEmpty() || missing.size() < fewestMissing.size()) {
          fewestMissing = missing;
        }
      }
      throw new InputException(
          ("no .v or .sv file in %s declares %s. If your modules start otherwise, give --prefix;"
                  + " to check only some blocks, give --block")
              .formatted(given, String.join(", ", fewestMissing)));
    } catch (IOException e) {
      throw InputException.cannot("read", given, e);
    }
  }

  /** As the Makefile's {@code *.v} and {@code *.sv} have it. */
  private static HdlSet filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      List<Path> files =
          paths
              .filter(it -> String.valueOf(it.getFileName()).matches("(?s)[^.].*\\.s?v"))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
      return new HdlSet(files, List.of(folder));
    }
  }

  /** Makes the folder appear as {@code rtl/}, so that its name never reaches make or a shell. */
  void linkInto(Path work) throws IOException {
    Files.createSymbolicLink(work.resolve("rtl"), folder.toAbsolutePath());
  }

  /** Puts the folder's own name back into a tool's messages. */
  String restorePaths(String output) {
    return output.replaceAll(
        "(?m)(?<=^|\\s)rtl/", java.util.regex.Matcher.quoteReplacement(folder + "/"));
  }
}
