package turbofix.internal.benchmarks.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import turbofix.internal.benchmarks.Program;
import turbofix.internal.files.InputException;
import turbofix.internal.study.ThreadPool;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.ResultFolder;

/** Compares the shipped designs with every outside error rate. */
@Command(
    name = "benchmarks/run validate",
    description = "Compares error rates with outside references; exits 1 if a point disagrees.")
public final class Validate extends Program {
  @Parameters(paramLabel = "TOPIC", description = "Of ${COMPLETION-CANDIDATES} (default: all).")
  private List<Topic> topics = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Data and noise (default: 1).")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--out", paramLabel = "DIR", description = "Default: out/validation.")
  private Path out = Path.of("out", "validation");

  private final Path root;

  Validate(Path root) {
    this.root = root;
  }

  public static void main(String[] args) {
    new Validate(ROOT).exit(args);
  }

  @Override
  protected int perform() {
    if (threads < 1) {
      throw new InputException("--threads must be at least 1");
    }
    ResultFolder folder = folder(out);
    List<Comparison> all = compare(folder);
    folder.csv("validation.csv", Findings.points(all));
    long agreeing = all.stream().filter(Comparison::agrees).count();
    System.out.printf(
        "%s of %s points are within %s combined standard errors or %s dB, with seed %s.%n%s%n",
        agreeing,
        all.size(),
        Numbers.plain(Comparison.MAX_STANDARD_ERRORS),
        Numbers.plain(Comparison.MAX_DB),
        seed,
        folder.summary());
    return agreeing == all.size() ? 0 : 1;
  }

  private List<Comparison> compare(ResultFolder folder) {
    Set<Topic> chosen = topics.isEmpty() ? EnumSet.allOf(Topic.class) : EnumSet.copyOf(topics);
    List<Reference> references = References.all(root);
    List<Comparison> all = new ArrayList<>();
    try (ThreadPool pool = new ThreadPool(threads)) {
      Runner runner = new Runner(root, pool, seed);
      for (Topic topic : chosen) {
        System.out.println(topic.title);
        List<Comparison> comparisons =
            references.stream().filter(it -> it.topic() == topic).map(runner::compare).toList();
        System.out.println(Findings.points(comparisons).text());
        folder.chart(topic + ".svg", Findings.chart(topic, comparisons));
        all.addAll(comparisons);
      }
    }
    return all;
  }
}
