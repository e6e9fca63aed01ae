package turbofix.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.report.Report.Tone;
import turbofix.internal.study.report.Sections;
import turbofix.internal.study.report.Table;
import turbofix.internal.testbench.binding.BoundBlock;
import turbofix.internal.testbench.regress.Report;
import turbofix.internal.testbench.regress.Verdict;

/**
 * A regression's verdicts, as part of a flow's page and of its result.json.
 *
 * @param bound the user's module, if that was checked in place of the generated code
 */
record RegressionSection(Report report, @Nullable BoundBlock bound) {
  static final String TABLE = "regression";

  String text() {
    return (bound == null ? "" : subject() + "\n") + report.text();
  }

  private String subject() {
    return bound == null
        ? "Verilog and C against the bit-true model."
        : bound.headline() + ". The generated code was not checked.";
  }

  void addTo(Sections sections, ObjectNode json) {
    Table table = new Table("block", "tool", "verdict", "detail", "notes");
    for (Verdict verdict : report.verdicts()) {
      table.add(
          verdict.block(),
          verdict.tool().keyword(),
          verdict.status(),
          verdict.detail(),
          String.join("; ", verdict.notes()));
    }
    Tone tone =
        switch (report.status()) {
          case PASS -> Tone.PASS;
          case FAIL -> Tone.FAIL;
          case MISSING, ERROR -> Tone.WARNING;
        };
    sections.page().headline(tone, subject() + " " + report.summary() + ".");
    report.leftOut().forEach(it -> sections.page().headline(Tone.WARNING, "Left out: " + it));
    sections.page().folded("Every check of the regression", table, tone != Tone.PASS);
    sections.csv(TABLE, table);
    ObjectNode regression = json.putObject("regression").put("status", report.status().name());
    if (bound != null) {
      regression.put("module", bound.module().text());
    }
    regression.set("checks", table.json());
  }
}
