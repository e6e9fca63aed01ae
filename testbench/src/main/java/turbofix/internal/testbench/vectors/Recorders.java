package turbofix.internal.testbench.vectors;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;

/** The recorders of the blocks that are wanted. */
public final class Recorders implements Closeable {
  private final Map<String, Subject> subjects = new LinkedHashMap<>();
  private final Map<String, BlockRecorder> byBlock = new LinkedHashMap<>();

  public void add(
      String block, Subject subject, Path root, Export export, Selection.@Nullable Replay replay)
      throws IOException {
    byBlock.put(block, new BlockRecorder(subject, root.resolve(block), export, replay));
    subjects.put(block, subject);
  }

  /** Returns a receiver whose runs go to these recorders. */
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

  /** Gives each block its corner cases. Their searches share the cores. */
  void recordCorners(Design design, long seed, Selection.Stimuli stimuli) {
    Map<String, Subject> spare = Subjects.of(design);
    List<Corners> all =
        byBlock.entrySet().stream().toList().parallelStream()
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
    byBlock.values().forEach(it -> it.record(next.next()));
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
    for (BlockRecorder recorder : byBlock.values()) {
      recorder.close();
    }
  }
}
