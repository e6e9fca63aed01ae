package turbofix.internal.study.ranges;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import turbofix.internal.fixedpoint.SignalSpec;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.study.report.Numbers;
import turbofix.internal.study.report.Report;
import turbofix.internal.study.report.ResultFolder;
import turbofix.internal.study.report.RunRecord;
import turbofix.internal.study.report.Sections;

/** Every signal's range, and the forms in which they are shown and stored. */
public record RangeResult(
    LoadedDesign loaded,
    List<Double> points,
    long frames,
    List<SignalRange> ranges,
    ProposedDesign proposed) {
  public static final String PROPOSED_FILE = "proposed.tfx";

  private static final int FORMAT_VERSION = 1;
  private static final String READING =
      "Values are taken after rounding and before overflow, over all users and iterations. State"
          + " metrics are taken relative to the best of their step, and their wrapping is not"
          + " counted as clipping. LLRs are meant to be clipped.";

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    double highest = points.get(points.size() - 1);
    if (!RangeStudy.isFullScale(loaded.design(), highest)) {
      warnings.add(
          "the inputs go on growing above %s dB, so the proposed formats may overflow there; add a"
                  .formatted(Numbers.plain(highest))
              + " higher --ebn0, or lower quantizer.max_ebn0");
    }
    if (settingsWhoseWidth(change -> change > 0) > 0) {
      warnings.add(
          "a wider format lets larger values through to later signals, so run ranges again on "
              + PROPOSED_FILE);
    }
    return warnings;
  }

  /** The results for a terminal. */
  public String text(RunRecord run) {
    return String.join(
        "\n",
        run.text(),
        RangeTables.summary(ranges, points, proposed).text(),
        RangeTables.proposals(proposed).text(),
        overflowVerdict(),
        proposalVerdict() + "\n");
  }

  /** Writes the tables as CSV, ranges.json, proposed.tfx, a chart a signal and ranges.html. */
  public void write(RunRecord run, ResultFolder folder) {
    folder.text(PROPOSED_FILE, proposed.text());
    folder.json("ranges.json", json(run));
    Report page = new Report(run);
    page.verdict(
        overflowing().isEmpty() ? Report.Tone.PASS : Report.Tone.WARNING, overflowVerdict());
    page.verdict(Report.Tone.NEUTRAL, proposalVerdict());
    page.warnings(warnings());
    Sections sections = new Sections(page, folder, "ranges-");
    sections.table("Proposed formats", "proposals", RangeTables.proposals(proposed));
    folder.csv("ranges.csv", RangeTables.all(ranges, proposed));
    addRanges(sections);
    page.heading("Histograms");
    ranges.forEach(range -> addChart(sections, range, true));
    sections.formats(run);
    folder.page("ranges.html", page);
  }

  /** Adds the table to another run's page, and for each setting its widest signal's histogram. */
  public void addTo(Sections sections) {
    sections.csv("ranges", RangeTables.all(ranges, proposed));
    addRanges(sections);
    sections
        .page()
        .paragraph(
            overflowVerdict()
                + " The proposals are a starting point, whose loss sim must confirm; turbofix ranges"
                + " runs longer, and writes them as a design.");
    Comparator<SignalRange> reach =
        Comparator.comparing((SignalRange it) -> it.all().neededWidth())
            .thenComparing(it -> it.signal().spec().role() == SignalSpec.Role.OUTPUT);
    for (List<SignalRange> stored : proposed.bySetting().values()) {
      addChart(sections, stored.stream().max(reach).orElseThrow(), false);
    }
  }

  /** Removes what an earlier {@link #addTo} may have written for this design's signals. */
  public static void removeFrom(Sections sections, Design design) {
    List.of("ranges", "histograms").forEach(sections::noTable);
    Signal.of(design).forEach(signal -> sections.noChart(chartName(signal)));
  }

  private static String chartName(Signal signal) {
    return signal.name().replace('.', '-');
  }

  private void addRanges(Sections sections) {
    sections.csv("histograms", RangeTables.histograms(ranges));
    sections.page().heading("Signal ranges");
    sections.page().paragraph(READING);
    sections.page().table(RangeTables.summary(ranges, points, proposed));
  }

  private void addChart(Sections sections, SignalRange range, boolean withProposal) {
    Signal signal = range.signal();
    sections.chart(
        signal.name() + " histogram",
        chartName(signal),
        RangeCharts.of(range, withProposal ? proposed.format(signal) : signal.format()));
  }

  private List<SignalRange> overflowing() {
    return ranges.stream().filter(SignalRange::overflows).toList();
  }

  private String overflowVerdict() {
    String where =
        "In %s frame%s at %s dB, "
            .formatted(
                frames,
                frames == 1 ? "" : "s",
                points.stream().map(Numbers::plain).collect(Collectors.joining(" and ")));
    String clipped =
        ranges.stream().anyMatch(it -> it.signal().isMessage()) ? "LLRs and messages" : "LLRs";
    if (overflowing().isEmpty()) {
      return where + "no signal overflowed, other than " + clipped + ", which saturate by design.";
    }
    return overflowing().stream()
        .map(it -> it.signal().name() + " (" + RangeTables.percent(it.worstOverflowRate()) + ")")
        .collect(
            Collectors.joining(
                ", ", where + "these signals overflowed, saturating " + clipped + " aside: ", "."));
  }

  private String proposalVerdict() {
    return "%s narrows %s and widens %s of the %s format settings. It is a starting point, whose loss"
            .formatted(
                PROPOSED_FILE,
                settingsWhoseWidth(change -> change < 0),
                settingsWhoseWidth(change -> change > 0),
                proposed.bySetting().size())
        + " sim must confirm.";
  }

  private long settingsWhoseWidth(IntPredicate change) {
    return proposed.bySetting().keySet().stream()
        .mapToInt(proposed::widthChange)
        .filter(change)
        .count();
  }

  private ObjectNode json(RunRecord run) {
    ObjectNode json = run.json("turbofix-ranges", FORMAT_VERSION);
    points.forEach(json.putArray("ebn0_db")::add);
    json.put("frames", frames);
    warnings().forEach(json.putArray("warnings")::add);
    json.set("signals", RangeTables.all(ranges, proposed).json());
    json.set("proposals", RangeTables.proposals(proposed).json());
    return json;
  }

  /** By setting, the proposed formats that are narrower than the design's. */
  public Map<String, String> narrower() {
    return proposed.narrower();
  }
}
