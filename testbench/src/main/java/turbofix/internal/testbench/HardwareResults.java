package turbofix.internal.testbench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Outdated;
import turbofix.internal.files.Scratch;

/**
 * The results in an output folder that speak for generated code: those of {@code flow}, {@code
 * regress}, {@code prove} and {@code synth}. None may stand unmarked beside other code than it is
 * about.
 */
public final class HardwareResults {
  private static final String SUBJECT = ".turbofix-subject";
  private static final String NOTICE = "OTHER-DESIGN.txt";
  private static final String LOG = "(icarus|verilator|ghdl|c)-\\w+";
  private static final String REASON =
      "other code was generated into this folder after the last regression; run regress again";

  private HardwareResults() {}

  /** Records whose code the results in a subfolder will speak for, and warns of other code. */
  public static void begin(Path subfolder, Kit kit, Consumer<String> warn) {
    Scratch.removeLeftovers(subfolder);
    AtomicFiles.removeLeftovers(subfolder);
    AtomicFiles.named(subfolder, LOG + "\\.outdated\\.log").forEach(AtomicFiles::delete);
    AtomicFiles.write(subfolder.resolve(SUBJECT), kit.identity());
    Path rtl = subfolder.resolveSibling("rtl");
    String beside = read(subfolder.resolveSibling("vectors/design.tfx"));
    Path notice = subfolder.resolve(NOTICE);
    if (Files.isDirectory(rtl) && !beside.isEmpty() && !kit.identity().startsWith(beside)) {
      String text = "the results in %s are of another design than %s was generated for";
      AtomicFiles.write(notice, "Note: " + text.formatted("this folder", "../rtl") + ".\n");
      warn.accept("warning: " + text.formatted(subfolder, rtl));
    } else {
      AtomicFiles.delete(notice);
    }
  }

  /**
   * Marks the results that will not hold once these paths have changed.
   *
   * @return the marked files
   */
  static List<Path> outdate(Path out, Kit kit, Set<String> changing) {
    List<String> code = changing.stream().filter(it -> it.matches("(rtl|c)/.*")).toList();
    if (code.isEmpty()) {
      return List.of();
    }
    // Code that arrives in a folder with none may be just what an earlier run checked there.
    boolean replaces = code.stream().anyMatch(it -> Files.exists(out.resolve(it)));
    Predicate<Path> stale =
        result -> replaces || !read(result.resolveSibling(SUBJECT)).equals(kit.identity());
    List<Path> results = new ArrayList<>(List.of(out.resolve("flow-regression.csv")));
    // Those of sim say nothing of hardware, and stay.
    if (read(out.resolve("result.json")).contains("\n  \"regression\" : {")) {
      results.addAll(List.of(out.resolve("report.html"), out.resolve("result.json")));
    }
    Stream.of(out.resolve("synth/synth.json"), out.resolve("prove/verdict.txt"))
        .filter(stale)
        .forEach(results::add);
    List<Path> marked = new ArrayList<>();
    results.forEach(result -> Outdated.setAside(result).ifPresent(marked::add));
    JunitFile junit = JunitFile.under(out);
    if (Files.exists(junit.path()) && stale.test(junit.path())) {
      junit.writeError(REASON);
      AtomicFiles.delete(out.resolve("regress").resolve(NOTICE));
      marked.add(junit.path());
      AtomicFiles.named(out.resolve("regress"), LOG + "\\.log").forEach(Outdated::setAside);
    }
    return marked;
  }

  private static String read(Path file) {
    try {
      return Files.isRegularFile(file)
          ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
          : "";
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
