package turbofix.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.Decibels;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.samples.RunRequest;
import turbofix.internal.testbench.samples.SampleRun;
import turbofix.internal.testbench.signals.Encoding;

@Command(
    name = "run",
    description =
        "Runs one block or the whole receiver on your own samples, and writes real values by default.")
final class RunCommand extends CommandPart implements Runnable {
  @Mixin private DesignOptions design = new DesignOptions();
  @Mixin private OutOption out = new OutOption();

  @Option(
      names = "--block",
      paramLabel = "NAME",
      description = "The block (default: receiver, the whole of it).")
  private String block = "receiver";

  @Option(
      names = "--in",
      required = true,
      paramLabel = "[SIGNAL=]FILE",
      description =
          "The values of the block's first input, or of one such as prior or matrix. May be repeated.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "float|fixed",
      description = "The arithmetic (default: fixed).")
  private Model model = Model.FIXED;

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description =
          "Says that real inputs are the channel's samples, to be scaled for this Eb/N0; also gives a detector its matrix.")
  private @Nullable String ebn0;

  @Option(
      names = "--noise-variance",
      paramLabel = "SIGMA2",
      description = "The same, by the noise variance of a sample.")
  private @Nullable Double noiseVariance;

  @Option(
      names = "--clip",
      description = "Real values beyond their format pass its overflow rule, and are no error.")
  private boolean clip;

  @Option(
      names = "--user",
      paramLabel = "K",
      description =
          "Whose permutation an interleaver uses, or a WNRA decoder's codeword (default: 0).")
  private int user;

  @Option(names = "--inverse", description = "Makes an interleaver deinterleave.")
  private boolean inverse;

  @Mixin private NumberFileOptions numbers = new NumberFileOptions();
  @Mixin private ExportOptions export = new ExportOptions();
  @Mixin private WriteOptions write = new WriteOptions();

  @Override
  public void run() {
    LoadedDesign loaded = design.load();
    List<RunRequest.Input> given = inputs.stream().map(RunCommand::input).toList();
    LoadedDesign behind = isCapture(given) ? loaded.behindDemapper().orElse(null) : null;
    if (behind != null) {
      note(
          "one file holds LLRs, so they skip the demapper; for symbols, give --in statistic=FILE --in precision=FILE");
      loaded = behind;
    }
    RunRequest request =
        new RunRequest(
            block,
            model,
            given,
            numbers.options(),
            ebn0Db(loaded.design()),
            clip,
            user,
            inverse,
            export.export(Encoding.REAL));
    Path folder = out.folder(loaded).resolve("run");
    SampleRun.Summary summary = new SampleRun(loaded, request).write(folder, write.force());
    summary.notes().forEach(this::note);
    println(
        "Ran %s %s through %s; %s describes the files"
            .formatted(
                summary.frames(),
                summary.frames() == 1 ? "frame" : "frames",
                block,
                folder.resolve("manifest.json")));
    summary.files().forEach(file -> println("  " + folder.resolve(file)));
    summary.crc().summary().ifPresent(this::println);
  }

  /** Samples come with a noise level, and symbols in two files. */
  private boolean isCapture(List<RunRequest.Input> given) {
    String signal = given.get(0).signal();
    return block.equals("receiver")
        && given.size() == 1
        && (signal == null || signal.equalsIgnoreCase("input"))
        && ebn0 == null
        && noiseVariance == null;
  }

  /** A file whose own name looks like SIGNAL=FILE is taken as a file. */
  private static RunRequest.Input input(String text) {
    if (!text.matches("(?s)\\w+=.+") || Files.exists(Path.of(text))) {
      return new RunRequest.Input(null, Path.of(text));
    }
    String[] parts = text.split("=", 2);
    return new RunRequest.Input(parts[0], Path.of(parts[1]));
  }

  private @Nullable Double ebn0Db(Design link) {
    if (noiseVariance == null) {
      return ebn0 == null ? null : Ebn0List.single(ebn0);
    }
    if (ebn0 != null) {
      throw new InputException("--ebn0 and --noise-variance say the same thing; give one");
    }
    if (link.netlist().takesSymbols()) {
      throw new InputException(
          "this receiver takes u and P already divided by N0; leave out --noise-variance");
    }
    double db = Decibels.of(link.trueChannel(0).noiseVariance() / noiseVariance);
    if (!(db >= OperatingPoint.MIN_EBN0_DB && db <= OperatingPoint.MAX_EBN0_DB)) {
      throw new InputException(
          "--noise-variance must be positive, and give an Eb/N0 from -50 to 100 dB; "
              + noiseVariance
              + " does not");
    }
    return db;
  }
}
