package turbofix.internal.study.sweep;

import java.util.List;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;

/** What a sweep has found, in the forms in which it is shown and stored. */
public interface SweepReport {
  boolean hasFigures();

  List<String> warnings();

  /** The results for a terminal. */
  String text(RunRecord run);

  void write(RunRecord run, ResultFolder folder);
}
