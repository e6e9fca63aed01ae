package turbofix.internal.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import turbofix.internal.study.ber.BerResult;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.Sections;

/** What a flow has found so far. It can be written after any step. */
final class FlowReport {
  private final BerResult result;
  private final String whyUnchecked;
  private @Nullable QuickLook look;
  private @Nullable RegressionSection regression;

  /** The reason is given if no regression is added. */
  FlowReport(BerResult result, String whyUnchecked) {
    this.result = result;
    this.whyUnchecked = whyUnchecked;
  }

  String unchecked() {
    return "No hardware was checked: " + whyUnchecked + ".";
  }

  void add(QuickLook found) {
    look = found;
  }

  void add(RegressionSection found) {
    regression = found;
  }

  void write(ResultFolder folder) {
    ObjectNode json = result.newJson();
    Report page = result.newReport();
    Sections sections = new Sections(page, folder, "flow-");
    if (regression != null) {
      regression.addTo(sections, json);
    } else {
      page.headline(Report.Tone.WARNING, unchecked());
      sections.noTable(RegressionSection.TABLE);
    }
    result.write(folder, json, page, () -> addLook(sections));
  }

  private void addLook(Sections sections) {
    QuickLook.removeFrom(sections, result.curves().design());
    if (look != null) {
      look.addTo(sections);
    }
  }
}
