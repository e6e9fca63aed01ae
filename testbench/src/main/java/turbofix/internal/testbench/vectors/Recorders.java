package turbofix.internal.testbench.vectors;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.model.engine.FixedDatapath;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;

/** The recorders of the blocks that are wanted. Frames for any other block are dropped. */
public final class Recorders implements Closeable {
  private final Map<String, FrameSink> byBlock = new LinkedHashMap<>();
  private final Map<String, BlockRecorder> writers = new LinkedHashMap<>();

  public void add(
      String block, Subject subject, Path root, Export export, Selection.@Nullable Replay replay)
      throws IOException {
    BlockRecorder writer = new BlockRecorder(subject, root.resolve(block), export, replay);
    writers.put(block, writer);
    add(block, writer);
  }

  public void add(String block, FrameSink sink) {
    byBlock.put(block, sink);
  }

  Map<String, FrameSink> byBlock() {
    return byBlock;
  }

  void record(String block, Stimulus stimulus) throws IOException {
    FrameSink recorder = byBlock.get(block);
    if (recorder != null) {
      recorder.record(stimulus);
    }
  }

  /**
   * Records the run that a receiver is about to make.
   *
   * @param perFrame the inputs that are not in the receiver's memory
   * @param first whether this instance of the block has not yet run in this frame
   */
  public void recordRun(
      Activation run,
      FixedDatapath datapath,
      Map<String, int[]> perFrame,
      String frameName,
      FrameInfo.Origin origin,
      boolean first)
      throws IOException {
    FrameSink recorder = byBlock.get(run.block());
    if (recorder == null) {
      return;
    }
    Ports ports = recorder.subject().ports();
    Map<String, int[]> inputs = new HashMap<>(perFrame);
    inputs.putAll(recorder.subject().inputsOf(run, datapath::read));
    String description = frameName + ", iteration " + origin.iteration();
    description += run.purpose().isEmpty() ? "" : ", " + run.purpose();
    FrameInfo frame =
        new FrameInfo(
            description,
            ports.steps(),
            run.instance(),
            recorder.subject().flagOf(run, first),
            true);
    recorder.record(new Stimulus(frame.from(origin), inputs));
  }

  /** Gives each block that has files its corner cases. Their searches share the cores. */
  void recordCorners(Design design, VectorSettings settings) throws IOException {
    Map<String, Subject> spare = Subjects.of(design);
    List<Corners> all =
        writers.entrySet().stream().toList().parallelStream()
            .map(
                it ->
                    Corners.of(
                        Objects.requireNonNull(spare.get(it.getKey())),
                        it.getKey(),
                        settings.seed(),
                        settings.selection().stimuli(),
                        it.getValue().wanted()))
            .toList();
    Iterator<Corners> next = all.iterator();
    for (BlockRecorder writer : writers.values()) {
      writer.record(next.next());
    }
  }

  /** Returns what each block's files hold. */
  public Map<String, BlockVectors> finish(Manifest manifest) throws IOException {
    Map<String, BlockVectors> blocks = new LinkedHashMap<>();
    for (Map.Entry<String, BlockRecorder> block : writers.entrySet()) {
      blocks.put(block.getKey(), block.getValue().finish(manifest));
    }
    return blocks;
  }

  @Override
  public void close() throws IOException {
    for (BlockRecorder recorder : writers.values()) {
      recorder.close();
    }
  }
}
