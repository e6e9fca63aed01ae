package turbofix.internal.study.report;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.AtomicFiles;
import turbofix.internal.files.InputException;
import turbofix.internal.files.Outdated;
import turbofix.internal.files.Unfinished;

/** The folder that a study writes to. Each file is written whole or not at all. */
public final class ResultFolder {
  private static final int MAX_CHARTS_NAMED = 6;
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]|[\\t\\r]");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Path folder;
  private final Consumer<String> warn;
  private final List<String> written = new ArrayList<>();
  private AtomicFiles.@Nullable Batch batch;
  private boolean complete = true;
  private boolean warnedOfFonts;

  /** Creates the folder at once, so that a bad path fails before a long run and not after it. */
  public ResultFolder(Path folder, Consumer<String> warn) {
    this.folder = folder;
    this.warn = warn;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw InputException.cannot("write to", folder, e);
    }
    AtomicFiles.removeLeftovers(folder);
  }

  /**
   * Writes a run's files as a set: if one fails, none replaces an earlier run's. JSON files then
   * say whether the run was complete, and so do pages if it was not.
   */
  public void together(boolean runIsComplete, Runnable writes) {
    try (AtomicFiles.Batch files = new AtomicFiles.Batch()) {
      batch = files;
      complete = runIsComplete;
      writes.run();
      // Each set has one JSON file. Commands that share it replace each other's sets.
      String json =
          written.stream().filter(it -> it.endsWith(".json")).findFirst().orElse("result");
      Unfinished mark = Unfinished.of(folder, json.replace(".json", ""));
      mark.mark();
      files.commit();
      mark.clear();
    } finally {
      batch = null;
    }
  }

  /** Names the files written so far. */
  public String summary() {
    List<String> names = new ArrayList<>(written);
    long charts = names.stream().filter(name -> name.endsWith(".svg")).count();
    if (charts > MAX_CHARTS_NAMED) {
      names.removeIf(name -> name.endsWith(".svg"));
      names.add(charts + " SVG charts");
    }
    return "Wrote " + String.join(", ", names) + " in " + folder;
  }

  public void csv(String name, Table table) {
    write(
        name,
        out -> {
          CSVPrinter printer = CSV.print(out);
          printer.printRecord(table.header().stream().map(ResultFolder::inert));
          for (List<String> row : table.rows()) {
            printer.printRecord(row.stream().map(ResultFolder::inert));
          }
        });
  }

  /** An apostrophe keeps a spreadsheet from running a cell as a formula. */
  private static String inert(String cell) {
    return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
  }

  public void json(String name, JsonNode json) {
    if (batch != null && json instanceof ObjectNode object) {
      object.put("complete", complete);
    }
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter().withObjectIndenter(indenter).withArrayIndenter(indenter);
    write(
        name, out -> out.write(new ObjectMapper().writer(layout).writeValueAsString(json) + "\n"));
  }

  public void text(String name, String text) {
    write(name, out -> out.write(text));
  }

  public void page(String name, Report report) {
    if (!complete) {
      report.headline(
          Report.Tone.WARNING,
          "Incomplete: this run was stopped, and these are its results so far.");
    }
    text(name, report.html());
  }

  /** Writes a chart and returns its SVG. Where Java cannot draw text, it warns once and goes on. */
  public Optional<String> chart(String name, Figure figure) {
    if (!Fonts.available()) {
      if (!warnedOfFonts) {
        warnedOfFonts = true;
        warn.accept(name + " was not drawn, nor will any other chart be: " + Fonts.ADVICE);
      }
      remove(name);
      return Optional.empty();
    }
    String svg = Svg.of(figure);
    text(name, svg);
    return Optional.of(svg);
  }

  /** Removes an earlier run's file, which would pass for one of this run's. */
  public void remove(String name) {
    remove(folder.resolve(name));
  }

  /** Removes the files whose names match a pattern, but for those that this run has written. */
  public void removeOthers(String pattern) {
    AtomicFiles.named(folder, pattern)
        .filter(file -> !written.contains(file.getFileName().toString()))
        .forEach(this::remove);
  }

  private void remove(Path file) {
    if (batch != null) {
      batch.remove(file);
    } else {
      AtomicFiles.delete(file);
    }
  }

  private void write(String name, AtomicFiles.Content content) {
    if (batch != null) {
      batch.write(folder.resolve(name), content);
    } else {
      AtomicFiles.write(folder.resolve(name), content);
    }
    remove(Outdated.nameOf(folder.resolve(name)));
    written.add(name);
  }
}
