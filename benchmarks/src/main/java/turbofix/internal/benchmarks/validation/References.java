package turbofix.internal.benchmarks.validation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.statistics.distribution.NormalDistribution;
import turbofix.internal.benchmarks.validation.Reference.Measure;
import turbofix.internal.files.InputException;
import turbofix.internal.model.engine.Model;
import turbofix.internal.study.report.Models;

/** Every outside error rate, matched to the shipped design that should reproduce it. */
final class References {
  private static final String FOLDER = "model/src/test/resources/reference";
  private static final CSVFormat CSV =
      CSVFormat.DEFAULT.builder().setHeader().setSkipHeaderRecord(true).get();

  /** With four times the reference's bits, most of the combined error is the reference's. */
  private static final int LENGTH_FACTOR = 4;

  private static final double RARE_FER = 0.01;
  private static final int WRONG_FRAMES = 1000;
  private static final int RARE_WRONG_FRAMES = 80;
  private static final int UNCODED_FRAMES = 16_384;

  private References() {}

  static List<Reference> all(Path root) {
    List<Reference> all = new ArrayList<>();
    List<CSVRecord> simulated = rows(root, "error-rates.csv");
    simulated.forEach(row -> all.add(simulated(row, lastIteration(row, simulated))));
    rows(root, "published-error-rates.csv").forEach(row -> all.addAll(published(row)));
    for (Model model : Model.values()) {
      Stream.of(0, 2, 4, 6, 8, 9).forEach(db -> all.add(uncoded("awgn", model, db)));
      Stream.of(0, 5, 10, 20, 30).forEach(db -> all.add(uncoded("rayleigh", model, db)));
    }
    return all;
  }

  private static int lastIteration(CSVRecord row, List<CSVRecord> rows) {
    List<String> key = List.of("system", "users", "frame", "exchange", "ebn0_db");
    return rows.stream()
        .filter(other -> key.stream().allMatch(column -> other.get(column).equals(row.get(column))))
        .mapToInt(other -> (int) number(other, "iteration"))
        .max()
        .orElseThrow();
  }

  private static Reference simulated(CSVRecord row, int iterations) {
    boolean mud = row.get("system").equals("mud");
    List<String> overrides = new ArrayList<>(List.of("system.iterations=" + iterations));
    Stream.of("users", "frame", "exchange")
        .forEach(key -> overrides.add("system." + key + "=" + row.get(key)));
    if (mud) {
      overrides.add("channel.correlation=" + row.get("correlation"));
    }
    double frames = number(row, "bits") / number(row, "users") / number(row, "frame");
    Run run =
        new Run(
            mud ? "cdma4" : row.get("system"),
            List.copyOf(overrides),
            Model.FLOAT,
            number(row, "ebn0_db"),
            LENGTH_FACTOR * Math.round(frames));
    String mudCurve =
        number(row, "users") == 1 ? "single user" : "iteration " + row.get("iteration");
    return new Reference(
        topic(row),
        mud ? mudCurve : row.get("ebn0_db") + " dB, " + row.get("exchange"),
        run,
        (int) number(row, "iteration"),
        Measure.BER,
        number(row, "ber"),
        ours -> number(row, "standard_error"));
  }

  private static Topic topic(CSVRecord row) {
    Topic longFrames =
        row.get("exchange").equals("posterior") ? Topic.MUD_POSTERIOR : Topic.MUD_EXTRINSIC;
    return switch (row.get("system")) {
      case "pccc" -> Topic.PCCC;
      case "sccc" -> Topic.SCCC;
      default -> row.get("frame").equals("1024") ? Topic.MUD_SHORT : longFrames;
    };
  }

  private static List<Reference> published(CSVRecord row) {
    boolean lte = row.get("code").equals("lte");
    int iterations = (int) number(row, "iterations");
    List<String> overrides =
        new ArrayList<>(List.of("system.frame=" + row.get("frame"), "float.algorithm=max-log-map"));
    overrides.addAll(
        lte
            ? List.of("system.iterations=" + iterations, "float.scale=0.75")
            : List.of("code.feedback=23", "code.forward=33"));
    double fer = number(row, "fer");
    long frames = Math.round((fer < RARE_FER ? RARE_WRONG_FRAMES : WRONG_FRAMES) / fer);
    Run run =
        new Run(
            lte ? "lte" : "convolutional",
            List.copyOf(overrides),
            Model.FLOAT,
            number(row, "ebn0_db"),
            frames);
    // The source gives no standard errors, so ours are scaled to its number of frames.
    double scale = Math.sqrt(frames * fer / number(row, "frame_errors"));
    return Stream.of(Measure.values())
        .map(
            measure ->
                new Reference(
                    lte ? Topic.LTE : Topic.CONVOLUTIONAL,
                    measure.name(),
                    run,
                    iterations,
                    measure,
                    measure == Measure.BER ? number(row, "ber") : fer,
                    ours -> ours.standardError() * scale))
        .toList();
  }

  private static Reference uncoded(String channel, Model model, double ebn0Db) {
    double snr = Math.pow(10, ebn0Db / 10);
    double ber =
        channel.equals("awgn")
            ? NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(2 * snr))
            : (1 - Math.sqrt(snr / (1 + snr))) / 2;
    Run run = new Run("uncoded", List.of("channel.type=" + channel), model, ebn0Db, UNCODED_FRAMES);
    String curve = channel + ", " + Models.name(model);
    return new Reference(Topic.UNCODED, curve, run, 1, Measure.BER, ber, ours -> 0);
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static List<CSVRecord> rows(Path root, String name) {
    Path file = root.resolve(FOLDER).resolve(name);
    try (CSVParser parser = CSVParser.parse(file, StandardCharsets.UTF_8, CSV)) {
      return parser.getRecords();
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
