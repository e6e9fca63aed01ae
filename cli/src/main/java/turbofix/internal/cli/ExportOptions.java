package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.Export;

/** Which inner signals are written, and in what form all are. */
final class ExportOptions {
  @Option(
      names = "--trace",
      paramLabel = "SIGNAL",
      split = ",",
      description = "Also writes inner signals: one such as decoder.alpha, a block's, or all.")
  private List<String> traces = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "hex (for $readmemh), binary (for $readmemb), csv (stored integers), real (CSV of real"
              + " values), c, coe (Xilinx), mif (Intel) or npy (NumPy).")
  private @Nullable Encoding encoding;

  @Option(names = "--flip-sign", description = "Positive LLRs and samples favour bit 1, not bit 0.")
  private boolean flipSign;

  Export export(Encoding otherwise) {
    return new Export(Objects.requireNonNullElse(encoding, otherwise), flipSign, traces);
  }
}
