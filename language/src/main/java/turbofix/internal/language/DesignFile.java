package turbofix.internal.language;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.InputException;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.receiver.Design;

/** Reads design files. Every fault is an {@link InputException} that says where it is. */
public final class DesignFile {
  private DesignFile() {}

  /** Reads a file. Each override is {@code block.key=value}, and the last for a setting wins. */
  public static LoadedDesign load(Path path, List<String> overrides) {
    return resolve(Source.ofFile(path), path, overrides);
  }

  /** Reads text as a file of this name. Paths in it start from the working folder. */
  public static LoadedDesign parse(String name, String text, List<String> overrides) {
    return resolve(Source.ofText(name, text), null, overrides);
  }

  private static LoadedDesign resolve(Source source, @Nullable Path path, List<String> overrides) {
    Layers layers = new Layers();
    layers.addFile(source, path);
    layers.addOptions(
        overrides.stream().map(text -> Layers.option(Source.ofOption("--set", text))).toList());
    Resolver resolver = new Resolver(source.name(), layers);
    try {
      Supplier<Design> wiring = Links.read(resolver);
      resolver.checkUnused();
      Design design = wiring.get();
      // Only the wiring shows which blocks there are to pipeline.
      Settings.STEPS.stream()
          .filter(block -> !design.hasFixedModel() || !design.blocks().containsKey(block.name()))
          .forEach(block -> block.pipelineSettings().forEach(resolver::forget));
      if (!design.hasFixedModel()) {
        Settings.DETECTOR
            .pipelineSettings()
            .forEach(it -> resolver.ruleOut(it, Settings.DETECTOR.type));
      }
      return new LoadedDesign(stem(source.name()), design, resolver);
    } catch (DesignException e) {
      throw resolver.locate(e);
    }
  }

  /** The name of the design in a file of this path. */
  public static String stem(String name) {
    String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return file.replaceFirst("(?i)(?<=.)\\.tfx$", "");
  }
}
