package turbofix.internal.testbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.lanes.Range;
import turbofix.internal.testbench.subjects.Stimulus;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;
import turbofix.internal.testbench.units.Unit;
import turbofix.internal.testbench.units.UnitSubject;
import turbofix.internal.testbench.units.Units;
import turbofix.internal.testbench.vectors.BlockVectors;
import turbofix.internal.testbench.vectors.GivenFrames;
import turbofix.internal.testbench.vectors.ListedVectors;
import turbofix.internal.testbench.vectors.VectorSettings;
import turbofix.internal.testbench.vectors.Vectors;

/**
 * All of a design that has vectors, and that a module may stand for: its blocks and their units.
 */
public final class Parts {
  private final LoadedDesign design;
  private final Map<String, BlockView> blocks;
  private @Nullable Map<String, Unit> units;

  Parts(LoadedDesign design, Map<String, BlockView> blocks) {
    this.design = design;
    this.blocks = blocks;
  }

  /** Finding them schedules every pipeline, so it waits until one is asked for. */
  public synchronized Map<String, Unit> units() {
    if (units == null) {
      units = Units.of(blocks);
    }
    return units;
  }

  boolean isUnit(String name) {
    return !blocks.containsKey(name) && units().containsKey(name);
  }

  /** The blocks, and the units too unless this name is a block's. */
  Map<String, BlockView> including(String name) {
    Map<String, BlockView> views = new LinkedHashMap<>(blocks);
    if (!blocks.containsKey(name)) {
      views.putAll(units());
    }
    return views;
  }

  /** The stored integers that each input of a part may have. A block's ports take every code. */
  public List<Range> domain(String name) {
    if (including(name).get(name) instanceof Unit unit) {
      return unit.domain();
    }
    return subject(name).ports().inputs().stream()
        .map(it -> new Range(it.format().signed() ? -it.format().max() - 1 : 0, it.format().max()))
        .toList();
  }

  /** A fresh model of a unit, or of a block other than the whole receiver. */
  public Subject subject(String name) {
    return including(name).get(name) instanceof Unit unit
        ? new UnitSubject(unit)
        : Objects.requireNonNull(Subjects.of(design.design()).get(name), name);
  }

  /** Fills a new folder with the vectors that the settings choose. */
  Map<String, BlockVectors> write(VectorSettings settings, Path folder) throws IOException {
    List<String> named = settings.selection().blocks();
    for (String name : named) {
      boolean looksLikeUnit = blocks.keySet().stream().anyMatch(it -> name.startsWith(it + "_"));
      if (looksLikeUnit && !including(name).containsKey(name)) {
        throw new InputException(
            "--block: this design has no block or unit '%s'; --list-units names its units"
                .formatted(name));
      }
    }
    if (named.stream().noneMatch(this::isUnit)) {
      return Vectors.write(design, settings, folder);
    }
    Map<String, Subject> subjects = new LinkedHashMap<>();
    for (String name : named) {
      if (!isUnit(name)) {
        throw new InputException(
            "--block: %s is no unit, and a set of vectors has either units or blocks"
                .formatted(name));
      }
      subjects.put(name, subject(name));
    }
    return ListedVectors.ofUnits(design, settings, subjects, folder);
  }

  /** The same for one part, with the inputs that another folder of vectors has for it. */
  Map<String, BlockVectors> writeAgain(Path given, VectorSettings settings, Path folder)
      throws IOException {
    List<String> named = settings.selection().blocks();
    if (named.size() != 1 || named.contains(Vectors.RECEIVER)) {
      throw new InputException("--vectors serves one block other than the receiver; give --block");
    }
    String name = named.get(0);
    return write(
        name, GivenFrames.read(given, name, subject(name), domain(name)), settings, folder);
  }

  /** The same with these frames. */
  public Map<String, BlockVectors> write(
      String name, List<Stimulus> frames, VectorSettings settings, Path folder) throws IOException {
    return ListedVectors.ofFrames(design, settings, name, subject(name), frames, folder);
  }
}
