package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.vectors.ChannelFrame;
import turbofix.internal.testbench.vectors.Selection.Stimuli;
import turbofix.internal.testbench.vectors.VectorSettings;

/** The design, the vectors and the folder, for every command that generates. */
final class KitOptions {
  @Mixin private DesignOptions design = new DesignOptions();
  @Mixin private OutOption out = new OutOption();

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description = "Eb/N0 of the real frames (default: 1 for one user who iterates, else 3).")
  private @Nullable String ebn0;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Real channel frames, each with all its iterations and users (default: 1).")
  private @Nullable Integer frames;

  @Option(
      names = "--receiver-frames",
      paramLabel = "N",
      description = "Channel frames that the whole receiver runs in full (default: 1).")
  private @Nullable Integer receiverFrames;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the data, the noise and the random corner cases (default: 1).")
  private @Nullable Long seed;

  @Mixin private StimulusOptions stimuli = new StimulusOptions();

  Path designFile() {
    return Path.of(design.arguments().get(0));
  }

  /** Where the design's files go, even if it cannot be read. */
  Path folder() {
    return out.folder(design.name());
  }

  /** Loads a kit with the vectors of these blocks alone, if any are named, and in any form. */
  Kit load(Prefix prefix, Stimuli usual, List<String> blocks, Export export) {
    LoadedDesign loaded = design.load();
    VectorSettings defaults = VectorSettings.defaultsFor(loaded.design());
    Double ebn0Db = ebn0 == null ? null : Ebn0List.single(ebn0);
    StimulusOptions.Choice choice = stimuli.choose(loaded, usual, blocks, ebn0Db, seed);
    List<ChannelFrame> picked = choice.selection().picked();
    VectorSettings vectors =
        new VectorSettings(
            Objects.requireNonNullElse(
                ebn0Db, picked.isEmpty() ? defaults.ebn0Db() : picked.get(0).ebn0Db()),
            Objects.requireNonNullElse(frames, Math.max(defaults.frames(), picked.size())),
            Objects.requireNonNullElse(choice.seed(), defaults.seed()),
            Objects.requireNonNullElse(
                receiverFrames, Math.max(defaults.receiverFrames(), picked.size())),
            choice.selection(),
            export);
    return new Kit(loaded, design.overrides(), prefix, vectors);
  }
}
