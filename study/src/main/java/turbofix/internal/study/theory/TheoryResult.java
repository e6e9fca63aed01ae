package turbofix.internal.study.theory;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import turbofix.internal.files.InputException;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.theory.Prediction;
import turbofix.internal.study.ber.SnrAxis;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Table;

/** A design's predictions at some points, and the forms in which they are shown and stored. */
public final class TheoryResult {
  private static final int FORMAT_VERSION = 1;

  private final RunRecord run;
  private final Design design;
  private final List<Double> ebn0s;
  private final Map<Prediction, double[]> values = new LinkedHashMap<>();

  /** Works out every prediction, and refuses a design that has none. */
  public TheoryResult(RunRecord run, List<Double> ebn0s) {
    this.run = run;
    this.ebn0s = ebn0s;
    design = run.loaded().design();
    for (Prediction it : design.predictions()) {
      values.put(it, ebn0s.stream().mapToDouble(it::at).toArray());
    }
    if (values.isEmpty()) {
      throw new InputException(
          "no closed form or large-system result applies to %s; use sim, or exit for a loop's threshold"
              .formatted(run.name()));
    }
  }

  /** A table for each quantity, after the last iteration, and what its columns stand for. */
  public String text() {
    StringBuilder text = new StringBuilder();
    text.append("Design: ").append(RunRecord.title(run.name(), design)).append('\n');
    text.append("SNR:    ").append(design.link().medium().facts().snr()).append('\n');
    double last = design.schedule().iterations();
    values.keySet().stream()
        .filter(it -> it.iteration().orElse(last) == last)
        .collect(
            Collectors.groupingBy(Prediction::quantity, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, all) -> text.append('\n').append(name).append(":\n").append(table(all).text()));
    text.append('\n');
    values.keySet().stream()
        .map(it -> "%s (%s): %s\n".formatted(it.name(), Keywords.of(it.kind()), it.meaning()))
        .distinct()
        .forEach(text::append);
    return text.toString();
  }

  private Table table(List<Prediction> columns) {
    SnrAxis axis = SnrAxis.of(run);
    List<String> names =
        columns.stream()
            .map(it -> it.name() + (it.iteration().isEmpty() ? "" : ", iteration " + iteration(it)))
            .toList();
    Table table = new Table(axis.name(), names);
    for (int i = 0; i < ebn0s.size(); i++) {
      int point = i;
      table.add(
          Numbers.plain(axis.at(ebn0s.get(i))),
          columns.stream().map(it -> cell(it, point, "%.3e", "-")).toList());
    }
    return table;
  }

  /** Writes theory.csv and theory.json. */
  public void write(ResultFolder folder) {
    Table rows =
        new Table("quantity", "prediction", "kind", "iteration", "ebn0_db", "esn0_db", "value");
    Table meanings = new Table("quantity", "prediction", "kind", "iteration", "meaning");
    for (Prediction it : values.keySet()) {
      List<String> which = List.of(it.quantity(), it.name(), Keywords.of(it.kind()), iteration(it));
      meanings.add(which, it.meaning());
      for (int i = 0; i < ebn0s.size(); i++) {
        double db = ebn0s.get(i);
        rows.add(
            which,
            Numbers.exact(db),
            Numbers.plain(db + design.esn0OffsetDb()),
            cell(it, i, "%.11e", ""));
      }
    }
    ObjectNode json = run.json("turbofix-theory", FORMAT_VERSION);
    json.remove("seed");
    json.set("predictions", meanings.json());
    json.set("points", rows.json());
    folder.csv("theory.csv", rows);
    folder.json("theory.json", json);
  }

  private String cell(Prediction prediction, int point, String format, String missing) {
    double value = Objects.requireNonNull(values.get(prediction))[point];
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : missing;
  }

  private static String iteration(Prediction it) {
    return it.iteration().isEmpty() ? "" : Numbers.plain(it.iteration().getAsDouble());
  }
}
