package turbofix.internal.testbench.vectors;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;

/** A set of vectors while it is written: its open files, and the recorders of its blocks. */
public final class VectorFolder implements Closeable {
  private final Path root;
  private final Export export;
  private final List<SignalFiles> opened = new ArrayList<>();
  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final Map<String, BlockRecorder> byBlock = new LinkedHashMap<>();

  public VectorFolder(Path root, Export export) {
    this.root = root;
    this.export = export;
  }

  /** Starts a subfolder's files, which stay open as long as this does. */
  public SignalFiles open(String name, List<FileSpec> specs) throws IOException {
    SignalFiles files = new SignalFiles(root.resolve(name), specs, export);
    opened.add(files);
    return files;
  }

  public BlockRecorder addBlock(String block, Subject subject, Selection.@Nullable Replay replay)
      throws IOException {
    List<FileSpec> specs =
        FileSpec.ofBlock(subject.ports(), subject.signals(), it -> export.traces(block, it));
    BlockRecorder recorder = new BlockRecorder(subject, open(block, specs), replay);
    subjects.put(block, subject);
    byBlock.put(block, recorder);
    return recorder;
  }

  /** Returns a receiver whose runs go to the blocks that were added. */
  public RealFrames framesOf(Design design) {
    return new RealFrames(
        design,
        subjects,
        (block, frame) -> Objects.requireNonNull(byBlock.get(block)).record(frame));
  }

  /** Whether any block still needs frames. */
  public boolean isWanted() {
    return byBlock.values().stream().anyMatch(it -> it.wanted() > 0);
  }

  /**
   * Gives each block its corner cases. Their searches share the cores. Where none are asked for,
   * only a block that no channel frame has reached gets them.
   */
  void recordCorners(Design design, long seed, Selection.Stimuli stimuli, boolean asked) {
    Map<String, BlockRecorder> due = new LinkedHashMap<>(byBlock);
    due.values().removeIf(it -> !asked && it.hasFrames());
    Map<String, Subject> spare = due.isEmpty() ? Map.of() : Subjects.of(design);
    List<Corners> all =
        due.entrySet().stream().toList().parallelStream()
            .map(
                it ->
                    Corners.of(
                        Objects.requireNonNull(spare.get(it.getKey())),
                        it.getKey(),
                        seed,
                        stimuli,
                        it.getValue().wanted()))
            .toList();
    Iterator<Corners> next = all.iterator();
    due.values().forEach(it -> it.record(next.next()));
  }

  /** Returns what each block's files hold. */
  public Map<String, BlockVectors> finish(Manifest manifest) throws IOException {
    Map<String, BlockVectors> blocks = new LinkedHashMap<>();
    for (Map.Entry<String, BlockRecorder> block : byBlock.entrySet()) {
      blocks.put(block.getKey(), block.getValue().finish(manifest));
    }
    return blocks;
  }

  @Override
  public void close() throws IOException {
    for (SignalFiles files : opened) {
      files.close();
    }
  }
}
