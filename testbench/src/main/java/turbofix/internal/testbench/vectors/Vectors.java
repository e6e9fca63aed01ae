package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.codegen.core.TransportView;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;

/**
 * Writes a design's vectors: real frames, then corner cases, and the manifest that explains them.
 */
public final class Vectors {
  public static final String RECEIVER = ReceiverPorts.BLOCK;

  private Vectors() {}

  /** Fills a new folder, and returns what each block's files hold. */
  public static Map<String, BlockVectors> write(
      LoadedDesign loaded, VectorSettings settings, Path folder) throws IOException {
    Design design = loaded.design();
    Selection selection = settings.selection();
    Map<String, Subject> subjects = Subjects.of(design);
    List<String> names = new ArrayList<>(subjects.keySet());

    if (design.hasCore()) {
      names.add(RECEIVER);
    }
    selection.blocks().forEach(block -> requireBlock(design, "--block", block, names));
    Optional.ofNullable(selection.replay())
        .ifPresent(it -> requireBlock(design, "--block", it.block(), names));
    settings.export().requireTraces(design, names.stream().filter(selection::includes).toList());

    Files.createDirectories(folder);
    Manifest manifest = new Manifest(loaded, settings.export(), Model.FIXED).madeBy(settings);
    Map<String, BlockVectors> blocks = new LinkedHashMap<>();
    try (VectorFolder out = new VectorFolder(folder, settings.export())) {
      for (Map.Entry<String, Subject> block : subjects.entrySet()) {
        if (selection.includes(block.getKey())) {
          out.addBlock(block.getKey(), block.getValue(), selection.replayOf(block.getKey()));
        }
      }
      if (selection.hasNoise()) {
        addNoise(design, settings, out);
      }
      if (selection.hasNoise() && design.hasCore()) {
        ReceiverVectors.write(design, settings, out, manifest);
      }
      out.recordCorners(design, settings.seed(), selection.stimuli(), selection.hasCorners());
      blocks.putAll(out.finish(manifest));
      if (selection.includes(RECEIVER) && design.hasCore()) {
        blocks.put(
            RECEIVER,
            ReceiverView.of(design) instanceof TransportView core
                ? new TransportVectors(loaded, core, settings, out).write(manifest)
                : new CoreVectors(loaded, settings, out).write(manifest));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    manifest.writeTo(folder);
    Coverage.writeCsv(blocks, folder.resolve("coverage.csv"));
    if (selection.stimuli().hasBoundaries()) {
      Map<String, Reach> reach = new LinkedHashMap<>();
      blocks.forEach((name, vectors) -> reach.put(name, vectors.reach()));
      Files.writeString(folder.resolve(Reach.FILE), Reach.csv(reach));
    }
    return Collections.unmodifiableMap(blocks);
  }

  /** Says why a design has no whole receiver, if it has none. */
  public static Optional<String> omission(Design design) {
    return design.hasCore()
        ? Optional.empty()
        : Optional.of(design.floatParts() + ", so there is no whole receiver");
  }

  /** As below, with the reason where the name is that of a part in float. */
  public static void requireBlock(Design design, String option, String block, List<String> names) {
    boolean inFloat =
        block.equals(RECEIVER) || design.link().medium().floatParts().containsKey(block);
    if (inFloat && !names.contains(block) && !design.hasCore()) {
      throw new InputException(
          "%s: %s; the bit-true blocks are %s"
              .formatted(option, omission(design).orElseThrow(), String.join(", ", names)));
    }
    requireBlock(option, block, names);
  }

  /** Refuses a name that is none of these. */
  public static void requireBlock(String option, String block, List<String> names) {
    if (!names.contains(block)) {
      throw new InputException(
          "%sthis design has no block '%s'; it has %s"
              .formatted(option.isEmpty() ? "" : option + ": ", block, String.join(", ", names)));
    }
  }

  private static void addNoise(Design design, VectorSettings settings, VectorFolder out) {
    RealFrames real = out.framesOf(design);
    boolean picked = !settings.selection().picked().isEmpty();
    for (ChannelFrame frame : settings.channelFrames()) {
      String point = picked ? " at " + ChannelFrame.plain(frame.ebn0Db()) + " dB" : "";
      if (out.isWanted()) {
        real.recordChannel("channel frame " + frame.index() + point, frame, settings.seed());
      }
    }
  }
}
