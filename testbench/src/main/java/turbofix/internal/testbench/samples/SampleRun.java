package turbofix.internal.testbench.samples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;
import turbofix.internal.files.Scratch;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.FrameList;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.vectors.Manifest;
import turbofix.internal.testbench.vectors.VectorFolder;
import turbofix.internal.testbench.vectors.Vectors;
import turbofix.internal.testbench.vectors.WholeReceiver;

/**
 * Runs a block or a receiver on a user's own samples, and writes the result as a set of vectors.
 */
public final class SampleRun {
  private static final String FRAMES = "frames";

  /**
   * What a run did.
   *
   * @param files the outputs and traces, from the run's folder
   * @param notes what the user should know of the inputs
   */
  public record Summary(int frames, List<String> files, List<String> notes, CrcResults crc) {}

  private final LoadedDesign loaded;
  private final Design design;
  private final RunRequest request;

  /** Null for the whole receiver. */
  private final @Nullable Subject subject;

  private final List<FileSpec> inputs;
  private final Map<String, Path> paths;

  /** Refuses a request that this design cannot serve. */
  public SampleRun(LoadedDesign loaded, RunRequest request) {
    this.loaded = loaded;
    this.request = request;
    design = loaded.design();
    requireModel();
    Map<String, Subject> subjects = Subjects.of(design);
    List<String> names = BlockModel.withCores(subjects);
    Vectors.requireBlock("--block", request.block(), names);
    subject = subjects.get(request.block());
    request.export().requireTraces(design, subject == null ? names : List.of(request.block()));
    inputs =
        subject == null
            ? FileSpec.receiverInputs(design)
            : FileSpec.ofPorts(subject, FileSpec.Role.INPUT);
    paths = paths();
    requireOptionsThatApply();
  }

  private void requireModel() {
    if (design.netlist().takesSymbols()) {
      requireInletsAlone();
    }
    if (request.model() == Model.FIXED) {
      if (!design.hasFixedModel()) {
        throw new InputException(design.floatParts() + "; use --model float");
      }
      return;
    }
    if (!request.export().traces().isEmpty()) {
      throw new InputException("--trace shows the bit-true model's signals; use --model fixed");
    }
    if (request.export().encoding() != Encoding.REAL
        && request.export().encoding() != Encoding.NPY) {
      throw new InputException("the float model's values have no words; use --format real or npy");
    }
    WholeReceiver.requireNoGenie(design);
  }

  private void requireInletsAlone() {
    if (!design.hasFixedModel()) {
      throw new InputException(
          design.link().medium().floatParts().isEmpty()
              ? "this design's detector is a baseline that is told more than its inputs, so it cannot run on samples"
              : design.floatParts() + ", so it has no ports for your samples; use sim");
    }
    if (request.ebn0Db() != null) {
      throw new InputException(
          "this receiver takes u and P already divided by N0; leave out --ebn0 and --noise-variance");
    }
  }

  private Map<String, Path> paths() {
    List<String> names = new ArrayList<>(inputs.stream().map(FileSpec::signal).toList());
    if (subject != null) {
      names.add(FRAMES);
    }
    Map<String, Path> found = new HashMap<>();
    for (RunRequest.Input input : request.inputs()) {
      String name =
          Objects.requireNonNullElse(input.signal(), names.get(0)).toLowerCase(Locale.ROOT);
      if (!names.contains(name)) {
        throw new InputException(
            "--in: %s has no input '%s'; it has %s"
                .formatted(request.block(), name, String.join(", ", names)));
      }
      if (found.put(name, input.file()) != null) {
        throw new InputException(
            "--in gives two files for %s; write SIGNAL=FILE, with one of %s"
                .formatted(name, String.join(", ", names)));
      }
    }
    // Zero means "nothing known" for a prior, but not for a variance or a precision.
    boolean needsAll = design.netlist().takesSymbols();
    for (String name : inputs.stream().map(FileSpec::signal).toList()) {
      boolean needed = name.equals(names.get(0)) || (needsAll && !name.equals("prior"));
      if (needed && !found.containsKey(name)) {
        throw new InputException("--in: %s needs a file for %s".formatted(request.block(), name));
      }
    }
    return found;
  }

  private void requireOptionsThatApply() {
    boolean picks = subject != null && subject.differsByUser() && !paths.containsKey(FRAMES);
    boolean permutes = picks && subject != null && !subject.permutations().isEmpty();

    if ((request.inverse() && !permutes) || (request.user() != 0 && !picks)) {
      throw new InputException(
          "--user and --inverse are for an interleaver, and --user for a WNRA decoder too, when no list of frames is given");
    }
    int users = subject == null ? 1 : subject.ports().users();
    if (request.user() < 0 || request.user() >= users) {
      throw new InputException(
          "--user must be from 0 to %s, not %s".formatted(users - 1, request.user()));
    }
    String samples = design.netlist().input().signal();
    boolean atChannel =
        subject == null
            || design.netlist().activations().stream()
                .filter(run -> run.block().equals(request.block()))
                .flatMap(run -> run.inputs().values().stream())
                .anyMatch(port -> port.signal().equals(samples));
    if (request.ebn0Db() != null && !atChannel) {
      throw new InputException(
          request.block()
              + " takes no channel samples, so nothing is scaled; leave out --ebn0 and --noise-variance");
    }
  }

  /** Writes nothing unless every frame runs. Without {@code force}, no user's file is replaced. */
  public Summary write(Path folder, boolean force) {
    Manifest manifest = new Manifest(loaded, request.export(), request.model());
    try (Scratch scratch = new Scratch();
        RunInputs values = new RunInputs(design, request, inputs, paths)) {
      CrcResults crc = new CrcResults(design);
      int frames = run(values, scratch.path(), manifest, crc);
      List<String> notes = new ArrayList<>(values.finish());
      manifest.writeTo(scratch.path());
      for (Path kept : new OutputFolder(folder).publish(scratch.path(), "", force)) {
        notes.add("kept " + kept + ", which you edited; it is not from this run");
      }
      return new Summary(frames, manifest.results(), notes, crc);
    } catch (UncheckedIOException e) {
      throw InputException.cannot("write", folder, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw InputException.cannot("write", folder, e);
    }
  }

  private int run(RunInputs values, Path folder, Manifest manifest, CrcResults crc)
      throws IOException {
    Path list = paths.get(FRAMES);
    try (VectorFolder out = new VectorFolder(folder, request.export())) {
      if (subject == null) {
        return new ReceiverRun(new WholeReceiver(design), request, values, crc)
            .write(out, manifest);
      }
      List<FrameInfo> frames = list == null ? null : FrameList.read(list, subject);
      return new SingleBlockRun(design, request, subject, values, frames).write(out, manifest);
    }
  }
}
