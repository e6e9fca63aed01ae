package turbofix.internal.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table that a command wrote, whose columns are read by name. */
record Csv(List<String> columns, List<CSVRecord> rows) {
  static Csv read(Path file) throws IOException {
    try (Reader text = Files.newBufferedReader(file);
        CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(text)) {
      return new Csv(parser.getHeaderNames(), parser.getRecords());
    }
  }
}
