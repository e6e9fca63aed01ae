package turbofix.internal.testbench.samples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import turbofix.internal.files.InputException;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.fixedpoint.Event;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.fixedpoint.Sample;
import turbofix.internal.model.engine.InputQuantizer;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.netlist.Inlet;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.vectors.ChannelSamples;
import turbofix.internal.testbench.vectors.Vectors;

/**
 * A run's inputs, frame by frame. The first comes from a file, and is scaled if it is the channel's
 * samples; an absent prior is zero, and an absent matrix follows from Eb/N0.
 */
final class RunInputs implements AutoCloseable {
  private static final String MATRIX = "matrix";

  private final Design design;
  private final RunRequest request;
  private final List<FileSpec> specs;
  private final String first;
  private final Map<String, SampleFile> files = new LinkedHashMap<>();
  private final InputQuantizer quantizer;

  /** What the files that describe the channel hold, where they have one frame's values for all. */
  private final Map<SampleFile, int[]> sharedWords = new HashMap<>();

  private final Map<SampleFile, double[]> sharedReals = new HashMap<>();
  private int frames;
  private long overflows;

  /** Takes the inputs' specs, the first one first. */
  RunInputs(Design design, RunRequest request, List<FileSpec> specs, Map<String, Path> paths) {
    this.design = design;
    this.request = request;
    this.specs = specs;
    first = specs.get(0).signal();
    quantizer = new InputQuantizer(design, signal -> this::countOverflow);
    try {
      for (FileSpec spec : specs) {
        Path path = paths.get(spec.signal());
        if (path != null) {
          files.put(spec.signal(), new SampleFile(path, spec, columns(spec), request));
        }
      }
      requireChannel();
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  /** The receiver takes a frame at once, but its inlets' values come a step at a time too. */
  private Columns columns(FileSpec spec) {
    for (Inlet inlet : design.netlist().inlets()) {
      if (request.block().equals(Vectors.RECEIVER) && inlet.name().equals(spec.signal())) {
        return new Columns(spec.signal(), inlet.labels().size(), inlet.labels());
      }
    }
    return new Columns(
        spec.signal(), spec.count(), spec.slots().stream().map(Layout.Slot::label).toList());
  }

  private void countOverflow(Sample sample) {
    boolean overflowed =
        sample.has(Event.SATURATED_HIGH)
            || sample.has(Event.SATURATED_LOW)
            || sample.has(Event.WRAPPED);
    overflows += overflowed ? 1 : 0;
  }

  private void requireChannel() {
    boolean detects =
        design.netlist().detection().isPresent() && specs.stream().anyMatch(this::describesChannel);
    boolean needsMatrix = detects && !files.containsKey(MATRIX);
    if (detects && request.model() == Model.FLOAT && !(needsMatrix && isScaled())) {
      throw new InputException(
          "the float detector takes real matched-filter outputs with --ebn0 or --noise-variance, and its matrix from the design");
    }
    if (needsMatrix && request.ebn0Db() == null) {
      throw new InputException(
          "the detector needs its matrix; give --ebn0, --noise-variance or --in matrix=FILE");
    }
    if (request.ebn0Db() != null && !isScaled() && !needsMatrix) {
      throw new InputException(
          "stored integers are not scaled; leave out --ebn0 and --noise-variance, or give --radix real for whole samples");
    }
  }

  /** Whether it comes once a frame. A matrix that comes with every step is like any input. */
  private boolean describesChannel(FileSpec spec) {
    return !spec.signal().equals(first) && spec.direction() == Layout.Order.ONCE;
  }

  private SampleFile firstFile() {
    return Objects.requireNonNull(files.get(first));
  }

  private boolean isScaled() {
    return request.ebn0Db() != null && firstFile().isReal();
  }

  double ebn0Db() {
    return Objects.requireNonNullElse(request.ebn0Db(), 0.0);
  }

  /** Whether another frame is due. The first always is, so that an empty file is an error. */
  boolean hasMore() {
    return frames == 0 || firstFile().hasMore();
  }

  /** Returns the next frame's stored integers, by input. */
  Map<String, int[]> stored(int steps) {
    Map<String, int[]> values = next(steps, this::words, int[]::new, sharedWords);
    if (!files.containsKey(MATRIX)) {
      values.computeIfPresent(MATRIX, (it, zeros) -> channel().matrix());
    }
    return values;
  }

  private int[] words(SampleFile file, int length) {
    return file == firstFile() && isScaled()
        ? channel().stored(quantizer, file.reals(length))
        : file.stored(length);
  }

  /** Returns the next frame's values for the float model, whose detector scales for itself. */
  Map<String, double[]> reals(int steps) {
    Map<String, double[]> values = next(steps, SampleFile::reals, double[]::new, sharedReals);
    values.computeIfPresent(first, (it, given) -> isScaled() ? channel().reals(given) : given);
    return values;
  }

  private <T> Map<String, T> next(
      int steps,
      BiFunction<SampleFile, Integer, T> read,
      IntFunction<T> zeros,
      Map<SampleFile, T> shared) {
    Map<String, T> values = new HashMap<>();
    for (FileSpec spec : specs) {
      SampleFile file = files.get(spec.signal());
      int length = spec.length(steps);
      T own =
          file == null
              ? zeros.apply(length)
              : Objects.requireNonNullElseGet(shared.get(file), () -> read.apply(file, length));
      if (frames == 0 && file != null && describesChannel(spec) && !file.hasMore()) {
        shared.put(file, own);
      }
      values.put(spec.signal(), own);
    }
    frames++;
    return values;
  }

  private ChannelSamples channel() {
    return new ChannelSamples(design, ebn0Db());
  }

  /** Refuses values that are left over, and returns what the user should know of the files. */
  List<String> finish() {
    List<String> notes = new ArrayList<>();
    files.values().forEach(file -> notes.addAll(file.finish()));
    if (overflows > 0) {
      notes.add(
          "%s samples overflowed the input quantiser's %s"
              .formatted(overflows, design.netlist().input().format().shape()));
    }
    return notes;
  }

  @Override
  public void close() {
    files.values().forEach(SampleFile::close);
  }
}
