package turbofix.internal.testbench.compare;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.files.InputException;
import turbofix.internal.files.ShellWords;
import turbofix.internal.files.TextFile;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.language.DesignFile;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.compare.ManifestFile.Entry;
import turbofix.internal.testbench.compare.ManifestFile.Frame;
import turbofix.internal.testbench.compare.ManifestFile.Group;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.Words;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.FileSpec.Role;
import turbofix.internal.testbench.vectors.LongTables;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

/** A folder of vectors, as its manifest describes it. */
final class VectorSet {
  private static final String CORE = "core";
  private static final String RECEIVER = "receiver";
  private static final int MAX_FRAMES = 1 << 24;

  private final Path path;
  private final ManifestFile manifest;
  private final List<Signal> signals = new ArrayList<>();

  /** The full names of signed signals that are no LLRs, by the manifest's word. */
  private final Set<String> even = new HashSet<>();

  private @Nullable Design design;

  VectorSet(Path path) {
    this.path = path;
    manifest = ManifestFile.read(path);
    present(manifest.blocks(), "blocks")
        .forEach((name, group) -> add(name, present(group, "a block")));
    if (manifest.receiver() != null) {
      add(RECEIVER, manifest.receiver());
    }
    if (manifest.core() != null) {
      add(CORE, manifest.core());
    }
  }

  /** Finds the manifest that is this file, or lies in this folder or in its {@code vectors/}. */
  static Optional<Path> manifestOf(Path path) {
    if (!Files.isDirectory(path)) {
      return path.endsWith(ManifestFile.NAME) ? Optional.of(path) : Optional.empty();
    }
    Path inner = path.resolve("vectors").resolve(ManifestFile.NAME);
    Path own = path.resolve(ManifestFile.NAME);
    if (!Files.exists(own) && !Files.exists(inner)) {
      throw new InputException(
          "%s has no %s; give the folder that `vectors` wrote (--block picks a block), or one file"
              .formatted(path, ManifestFile.NAME));
    }
    return Optional.of(Files.exists(own) ? own : inner);
  }

  private <T> T present(@Nullable T value, String what) {
    if (value == null) {
      throw ManifestFile.damaged(path, "it lacks " + what);
    }
    return value;
  }

  private void require(boolean holds, String name, String problem) {
    if (!holds) {
      throw ManifestFile.damaged(path, TextFile.excerpt(name) + " " + problem);
    }
  }

  private void add(String block, Group group) {
    List<Frame> frames = new ArrayList<>();
    if (group.frames() != null) {
      group.frames().forEach(frame -> frames.add(present(frame, "a frame")));
    }
    for (Entry listed : present(group.files(), "a list of files")) {
      Entry entry = present(listed, "a file");
      // A set may have no frame for a block.
      if (entry.words() != 0) {
        Signal signal = signal(block, entry, frames);
        signals.add(signal);
        if (entry.keepsSign()) {
          even.add(signal.fullName());
        }
      }
    }
  }

  private Signal signal(String block, Entry entry, List<Frame> frames) {
    String name = present(entry.signal(), "a signal's name");
    require((block + name).matches("\\w{2,200}"), block + "." + name, "is no signal's name");
    if (entry.format() == null) {
      throw new InputException(
          path + " gives no format for " + name + "; only bit-true vectors can be compared");
    }
    Format format =
        present(Formats.parse(entry.format()).orElse(null), "a valid format for " + name);
    String spelling = Objects.requireNonNullElse(entry.encoding(), "hex");
    Encoding encoding =
        present(Keywords.find(Encoding.class, spelling).orElse(null), "a known encoding");
    Optional<Role> role = Keywords.find(Role.class, present(entry.role(), "a role"));
    require(role.isPresent(), name, "has no known role");
    int count = entry.count();
    require(
        count > 0 && entry.words() > 0 && entry.words() % count == 0, name, "has no whole steps");
    List<String> labels =
        entry.labels() == null
            ? List.of()
            : entry.labels().stream().map(it -> TextFile.excerpt(String.valueOf(it))).toList();
    int[] rounds = entry.rounds() == null ? new int[0] : entry.rounds();
    require(labels.size() % count == 0 && rounds.length % count == 0, name, "has too few labels");
    boolean perFrame = "frame".equals(entry.per());
    LongUnaryOperator rank =
        "backward".equals(entry.direction())
            ? index -> -(index / count)
            : index -> rounds.length == 0 ? 0 : rounds[(int) (index % count)];
    long[] ends = frameEnds(block, name, entry, perFrame, frames);
    return new Signal(
        block,
        name,
        role.orElseThrow(),
        inFolder(present(entry.file(), "a file's name")),
        encoding.radix,
        format,
        new Shape(format, count, ends, 0, rank),
        perFrame,
        labels,
        rounds,
        frames);
  }

  private long[] frameEnds(
      String block, String name, Entry entry, boolean perFrame, List<Frame> frames) {
    long allSteps = entry.words() / entry.count();
    require(perFrame ? allSteps <= MAX_FRAMES : !frames.isEmpty(), name, "has no list of frames");
    long[] steps = new long[perFrame ? (int) allSteps : frames.size()];
    if (perFrame) {
      Arrays.fill(steps, 1);
    } else if (block.equals(CORE) && "output".equalsIgnoreCase(entry.role())) {
      readSizes(steps);
    } else {
      // Whatever is beyond the input steps is an encoder's tail.
      long tail = (allSteps - frames.stream().mapToLong(Frame::steps).sum()) / steps.length;
      Arrays.setAll(steps, frame -> frames.get(frame).steps() + tail);
    }
    long end = 0;
    for (int frame = 0; frame < steps.length; frame++) {
      require(
          steps[frame] >= 0 && steps[frame] <= allSteps, name, "has a frame of no possible size");
      end += steps[frame] * entry.count();
      steps[frame] = end;
      require(end >= 0, name, "has too many words");
    }
    require(end == entry.words(), name, "has other words than its frames add up to");
    return steps;
  }

  /** The whole receiver gives a word for each bit, and its {@code size} input counts the bits. */
  private void readSizes(long[] steps) {
    Optional<Signal> size =
        signals.stream().filter(it -> it.fullName().equals(CORE + ".size")).findFirst();
    try (Words words = present(size.orElse(null), "the receiver's size").open()) {
      for (int frame = 0; frame < steps.length && words.next(); frame++) {
        steps[frame] = words.value();
      }
    }
  }

  private Path inFolder(String name) {
    try {
      Path relative = Path.of(name).normalize();
      require(
          !relative.isAbsolute() && !relative.startsWith(".."), name, "lies outside the folder");
      return path.resolveSibling(relative);
    } catch (InvalidPathException e) {
      throw ManifestFile.damaged(path, TextFile.excerpt(name) + " is no file's name");
    }
  }

  /** By block, and within each in the order of its dataflow. */
  List<Signal> signals() {
    return signals;
  }

  List<Signal> inputsOf(Signal signal) {
    return signals.stream()
        .filter(it -> it.block().equals(signal.block()) && it.role() == Role.INPUT)
        .toList();
  }

  /** Whether a signal is negated where LLRs have the opposite sign. */
  boolean followsLlrSign(Signal signal) {
    if (even.contains(signal.fullName())) {
      return false;
    }
    if (signal.role() != Role.TRACE) {
      return signal.format().signed() && !signal.name().equals("matrix");
    }
    BlockSpec block = design().blocks().get(signal.block());
    return block != null
        && block.probedSignals().stream()
            .anyMatch(it -> it.name().equals(signal.name()) && it.odd());
  }

  /** What these blocks' vectors cannot show, if turbofix made them and thorough ones would. */
  Optional<String> gap(List<String> blocks) {
    if (manifest.stimuli() == null
        || Keywords.find(Stimuli.class, manifest.stimuli())
            .filter(Stimuli::hasTableWords)
            .isPresent()) {
      return Optional.empty();
    }
    try {
      return LongTables.gap(design(), blocks);
    } catch (InputException | DesignException e) {
      // The comparison itself needs no design, so a set that was copied without one still serves.
      return Optional.empty();
    }
  }

  private Design design() {
    design = design == null ? DesignFile.load(designFile(), List.of()).design() : design;
    return design;
  }

  private Path designFile() {
    return inFolder(present(manifest.designFile(), "design_file"));
  }

  /** The command that writes one frame's vectors alone, if these were made from a seed. */
  Optional<String> replay(Signal signal, int frame) {
    if (manifest.arguments() == null || frame >= signal.frames().size()) {
      return Optional.empty();
    }
    long number =
        Objects.requireNonNullElse(signal.frames().get(frame).fullSetFrame(), (long) frame);
    String block = signal.block().equals(CORE) ? ReceiverPorts.BLOCK : signal.block();
    List<String> words = new ArrayList<>(List.of("turbofix", "vectors", designFile().toString()));
    manifest.arguments().forEach(it -> words.add(present(it, "an argument")));
    Path out = path.resolveSibling("../replay-" + block + "-" + number).normalize();
    words.addAll(
        List.of("--block", block, "--replay", Long.toString(number), "--out", out.toString()));
    return Optional.of(ShellWords.join(words));
  }
}
