package turbofix.internal.study.exit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.report.Models;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;

/**
 * A finished EXIT analysis, and the forms in which it is shown and stored.
 *
 * @param ebn0Db that of the curves and the trajectory
 */
public record ExitResult(BlockGraph graph, double ebn0Db, long frames, List<ModelExit> results) {
  private static final int FORMAT_VERSION = 1;
  private static final int SHORT_FRAME = 500;
  private static final String NO_LOOP =
      "This receiver does not iterate, so it has transfer curves but no tunnel.";
  private static final String SYMBOLS =
      "A symbol's information is given for each of its bits. The decoder's curve is where its"
          + " repeat messages settle, after any number of passes. The receiver makes one pass in an"
          + " iteration, so its trajectory turns before it meets that curve.";

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Model> models = results.stream().map(ModelExit::model).toList();
    double highest =
        results.stream().flatMapToDouble(it -> it.thresholdDb().stream()).reduce(ebn0Db, Math::max);
    Models.quantizerWarning(graph.design(), models, highest).ifPresent(warnings::add);
    if (graph.front().isPresent() && !graph.isPredictable()) {
      warnings.add(
          graph.obstacle()
              + " and the curves cannot predict the loop; only the measured trajectory describes it");
    }
    if (graph.isPredictable() && graph.design().link().scheme().frame() < SHORT_FRAME) {
      warnings.add(
          "the curves assume long frames; with under %s bits, expect the receiver to need more"
                  .formatted(SHORT_FRAME)
              + " Eb/N0 and more iterations");
    }
    graph.design().link().medium().facts().unevenness().ifPresent(warnings::add);
    return warnings;
  }

  /** The results for a terminal. */
  public String text(RunRecord run) {
    return run.text() + "\n" + String.join("\n", verdicts()) + "\n";
  }

  /** Writes exit.csv, trajectory.csv, tunnel.csv, exit.json, the charts and exit.html. */
  public void write(RunRecord run, ResultFolder folder) {
    ExitTables tables = new ExitTables(graph, ebn0Db, results);
    folder.csv("exit.csv", tables.transfers());
    folder.csv("trajectory.csv", tables.trajectories());
    folder.csv("tunnel.csv", tables.tunnels());
    folder.json("exit.json", json(run));
    Report report = new Report(run);
    verdicts().forEach(verdict -> report.verdict(Report.Tone.NEUTRAL, verdict));
    report.warnings(warnings());
    ExitCharts charts = new ExitCharts(run.name(), graph, ebn0Db, results);
    Optional<SoftBlock> front = graph.front();
    if (front.isPresent()) {
      report.heading("EXIT chart");
      report.chart("EXIT", folder.chart("exit.svg", charts.loop(front.get())));
      report.paragraph(
          "Information is estimated by histogram. The tunnel is open, and a frame decoded, when"
              + " the iterations lead to decisions that hold %s of each bit."
                  .formatted(Prediction.DECODED));
      if (!graph.symbols().isEmpty()) {
        report.paragraph(SYMBOLS);
      }
    }
    report.heading("Transfer curves");
    report.paragraph(
        "The time average equals the histogram's estimate for true LLRs. A gap between them shows"
            + " values that are clipped, or that claim too much or too little.");
    for (SoftBlock block : graph.blocks()) {
      for (String output : charts.shownOutputs(block)) {
        String name = block.name() + "-" + output.substring(output.indexOf('.') + 1);
        String file = front.isEmpty() && graph.blocks().size() == 1 ? "exit" : "exit-" + name;
        report.chart(name, folder.chart(file + ".svg", charts.transfer(block, output)));
      }
    }
    if (results.stream().anyMatch(it -> it.model() == Model.FIXED)) {
      new Sections(report, folder, "exit-").formats(run);
    }
    folder.page("exit.html", report);
  }

  /** Adds the loop's chart alone to another run's page. */
  public void addTo(Sections sections, String name) {
    ExitTables tables = new ExitTables(graph, ebn0Db, results);
    sections.csv("exit", tables.transfers());
    sections.csv("trajectory", tables.trajectories());
    sections.page().heading("EXIT chart");
    ExitCharts charts = new ExitCharts(name, graph, ebn0Db, results);
    sections.chart("EXIT", "exit", charts.loop(graph.front().orElseThrow()));
    sections
        .page()
        .paragraph(
            "A quick estimate, from %s frame%s a point. turbofix exit measures it closely, and finds"
                    .formatted(frames, frames == 1 ? "" : "s")
                + " where the tunnel opens."
                + (graph.isPredictable()
                    ? ""
                    : " Here " + graph.obstacle() + ". Only the trajectory describes the loop."));
    sections.page().warnings(graph.design().link().medium().facts().unevenness().stream().toList());
  }

  /** Removes what an earlier {@link #addTo} wrote. */
  public static void removeFrom(Sections sections) {
    List.of("exit", "trajectory").forEach(sections::noTable);
    sections.noChart("exit");
  }

  private List<String> verdicts() {
    return graph.front().isEmpty()
        ? List.of(NO_LOOP)
        : results.stream().map(this::verdict).toList();
  }

  private String verdict(ModelExit result) {
    String model = Models.name(result.model());
    OptionalInt decoded = result.measuredIterations(graph);
    int ran = result.trajectory().size() / graph.iteration().size();
    String measured =
        decoded.isPresent() ? Integer.toString(decoded.getAsInt()) : "more than " + ran;
    if (!graph.isPredictable()) {
      return decoded.isPresent()
          ? "Iterations for the %s model to decode at %s dB: measured %s."
              .formatted(model, Numbers.plain(ebn0Db), measured)
          : "The %s model has not decoded at %s dB after iteration %s; try a higher --ebn0."
              .formatted(model, Numbers.plain(ebn0Db), ran);
    }
    String opening =
        result.thresholdDb().isPresent()
            ? "opens at " + Numbers.decimals(result.thresholdDb().getAsDouble(), 2) + " dB"
            : "has no opening point from %s to %s dB"
                .formatted(
                    Numbers.plain(ThresholdSearch.LOWEST_DB),
                    Numbers.plain(ThresholdSearch.HIGHEST_DB));
    Object predicted = Objects.requireNonNullElse(orNull(result.predictedIterations()), "never");
    return "The %s tunnel %s. Iterations to decode at %s dB: predicted %s, measured %s."
        .formatted(model, opening, Numbers.plain(ebn0Db), predicted, measured);
  }

  private ObjectNode json(RunRecord run) {
    ObjectNode json = run.json("turbofix-exit", FORMAT_VERSION);
    json.put("ebn0_db", ebn0Db).put("frames", frames).put("iterative", graph.front().isPresent());
    json.put("predictable", graph.isPredictable()).put("decoded_information", Prediction.DECODED);
    ObjectNode models = json.putObject("models");
    for (ModelExit result : results) {
      OptionalDouble threshold = result.thresholdDb();
      models
          .putObject(Models.name(result.model()))
          .put(
              "threshold_db",
              threshold.isPresent()
                  ? Double.valueOf(Numbers.decimals(threshold.getAsDouble(), 3))
                  : null)
          .put("predicted_iterations", orNull(result.predictedIterations()))
          .put("measured_iterations", orNull(result.measuredIterations(graph)));
    }
    warnings().forEach(json.putArray("warnings")::add);
    return json;
  }

  private static @Nullable Integer orNull(OptionalInt value) {
    return value.isPresent() ? Integer.valueOf(value.getAsInt()) : null;
  }
}
