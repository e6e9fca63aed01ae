package turbofix.internal.study.report;

/**
 * Parts of a page whose charts are also SVG files, and whose tables are also CSV files.
 *
 * @param prefix starts each file's name, so that several commands can share a folder
 */
public record Sections(Report page, ResultFolder folder, String prefix) {

  /** Shows a table under a heading, and writes it as {@code name}.csv. */
  public void table(String heading, String name, Table table) {
    page.heading(heading);
    page.table(table);
    csv(name, table);
  }

  /** Writes the numbers behind a chart or a shorter table. */
  public void csv(String name, Table table) {
    folder.csv(prefix + name + ".csv", table);
  }

  /** Shows a chart, and writes it as {@code name}.svg. */
  public void chart(String description, String name, Figure figure) {
    page.chart(description, folder.chart(prefix + name + ".svg", figure));
  }

  /** Removes an earlier run's chart, for which this run has none. */
  public void noChart(String name) {
    folder.remove(prefix + name + ".svg");
  }

  /** The same for a table. */
  public void noTable(String name) {
    folder.remove(prefix + name + ".csv");
  }

  /** The format of every signal of a design, also as formats.csv. */
  public void formats(RunRecord run) {
    table("Fixed-point formats", "formats", run.formats());
  }
}
