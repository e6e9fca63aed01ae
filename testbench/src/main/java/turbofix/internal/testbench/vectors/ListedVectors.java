package turbofix.internal.testbench.vectors;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.step.Patterns;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;

/** Writes vectors whose frames come from no channel: those of units, and a user's own. */
public final class ListedVectors {
  /** A block or a unit, and its frames. */
  private record Listed(Subject subject, List<Stimulus> frames) {}

  private ListedVectors() {}

  /** Fills a new folder with the corner cases of these units. */
  public static Map<String, BlockVectors> ofUnits(
      LoadedDesign design, VectorSettings settings, Map<String, Subject> units, Path folder)
      throws IOException {
    if (!settings.selection().hasCorners() || !settings.selection().picked().isEmpty()) {
      throw new InputException(
          "a unit's vectors come from no channel, so they have no noise frames");
    }
    settings.export().requireTraces(design.design(), List.of());
    Map<String, Listed> listed = new LinkedHashMap<>();
    units.forEach(
        (name, it) ->
            listed.put(name, new Listed(it, it.corners(new Patterns(settings.seed(), name)))));
    Manifest manifest = new Manifest(design, settings.export(), Model.FIXED).madeBy(settings);
    return write(manifest, settings, listed, folder);
  }

  /** Fills a new folder with these frames, and the model's answers to them. */
  public static Map<String, BlockVectors> ofFrames(
      LoadedDesign design,
      VectorSettings settings,
      String block,
      Subject subject,
      List<Stimulus> frames,
      Path folder)
      throws IOException {
    Manifest manifest = new Manifest(design, settings.export(), Model.FIXED);
    return write(manifest, settings, Map.of(block, new Listed(subject, frames)), folder);
  }

  private static Map<String, BlockVectors> write(
      Manifest manifest, VectorSettings settings, Map<String, Listed> blocks, Path folder)
      throws IOException {
    Files.createDirectories(folder);
    try (VectorFolder out = new VectorFolder(folder, settings.export())) {
      for (Map.Entry<String, Listed> it : blocks.entrySet()) {
        BlockRecorder recorder =
            out.addBlock(
                it.getKey(), it.getValue().subject, settings.selection().replayOf(it.getKey()));
        it.getValue().frames.forEach(recorder::record);
      }
      Map<String, BlockVectors> written = out.finish(manifest);
      manifest.writeTo(folder);
      return written;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
