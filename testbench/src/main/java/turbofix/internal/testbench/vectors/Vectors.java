package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.core.ReceiverView;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.testbench.boundaries.Reach;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;

/**
 * Writes a design's vectors: real frames, then corner cases, and the manifest that explains them.
 */
public final class Vectors {
  public static final String RECEIVER = "receiver";

  private Vectors() {}

  /** Fills a new folder, and returns what each block's files hold. */
  public static Map<String, BlockVectors> write(
      LoadedDesign loaded, VectorSettings settings, Path folder) throws IOException {
    Design design = loaded.design();
    Selection selection = settings.selection();
    Map<String, Subject> subjects = Subjects.of(design);
    List<String> names = new ArrayList<>(subjects.keySet());
    boolean byIteration = design.netlist().takesSymbols();
    names.add(ReceiverPorts.BLOCK);
    requireNames(design, names, settings);

    Files.createDirectories(folder);
    Manifest manifest = new Manifest(loaded, settings.export(), Model.FIXED).madeBy(settings);
    Map<String, BlockVectors> blocks = new LinkedHashMap<>();
    try (Recorders recorders = new Recorders()) {
      for (Map.Entry<String, Subject> block : subjects.entrySet()) {
        String name = block.getKey();
        if (selection.includes(name)) {
          recorders.add(
              name, block.getValue(), folder, settings.export(), selection.replayOf(name));
        }
      }
      if (selection.hasNoise()) {
        RealFrames real = new RealFrames(design, settings, recorders);
        if (selection.blocks().isEmpty() && !byIteration) {
          addNoiseAndItsFiles(real, settings, folder, manifest);
        } else {
          addNoise(real, settings);
        }
        if (byIteration && selection.includes(RECEIVER) && selection.replayOf(RECEIVER) == null) {
          ReceiverVectors.write(design, settings, folder.resolve(RECEIVER), manifest);
        }
      }
      if (selection.hasCorners()) {
        recorders.recordCorners(design, settings);
      }
      blocks.putAll(recorders.finish(manifest));
    }
    if (selection.includes(ReceiverPorts.BLOCK)) {
      CoreVectors vectors = new CoreVectors(loaded, ReceiverView.of(design).receiver(), settings);
      blocks.put(ReceiverPorts.BLOCK, vectors.write(folder.resolve(CoreVectors.FOLDER), manifest));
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

  private static void requireNames(Design design, List<String> names, VectorSettings settings) {
    Selection selection = settings.selection();
    selection.blocks().forEach(block -> requireBlock(block, names));
    Selection.Replay replay = selection.replay();
    if (replay != null) {
      requireBlock(replay.block(), names);
    }
    settings.export().requireTraces(design, names.stream().filter(selection::includes).toList());
  }

  public static void requireBlock(String block, List<String> names) {
    if (!names.contains(block)) {
      throw new InputException(
          "--block: this design has no block '%s'; it has %s"
              .formatted(block, String.join(", ", names)));
    }
  }

  private static void addNoise(RealFrames real, VectorSettings settings) throws IOException {
    for (ChannelFrame frame : settings.channelFrames()) {
      if (real.isWanted()) {
        real.record(frame, 0);
      }
    }
  }

  /** The channel frames' own files belong to no block, so a choice of blocks leaves them out. */
  private static void addNoiseAndItsFiles(
      RealFrames real, VectorSettings settings, Path folder, Manifest manifest) throws IOException {
    List<Double> iterations = new ArrayList<>();
    try (SignalFiles files =
        new SignalFiles(folder.resolve(RECEIVER), real.receiverFiles(), settings.export())) {
      for (ChannelFrame frame : settings.channelFrames()) {
        double spent = real.iterations(frame);
        iterations.add(spent);
        files.append(real.record(frame, spent));
      }
      manifest.addReceiver(files, iterations);
    }
  }
}
