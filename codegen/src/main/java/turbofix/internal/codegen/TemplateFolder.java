package turbofix.internal.codegen;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.model.step.BlockKind;

/**
 * A user's replacements for templates.
 *
 * @param texts by the template's path, such as {@code verilog/common/skid.v.vm}
 */
public record TemplateFolder(Path path, Map<String, String> texts) {
  public static final TemplateFolder NONE = new TemplateFolder(Path.of(""), Map.of());

  private static final int MAX_MEBIBYTES = 4;

  /**
   * The paths of a step block's own templates. None is built in, and only the top ones are read.
   */
  private static final Pattern STEP_TEMPLATE =
      Pattern.compile(
          "(?:verilog/(%s)/\\w+|c/(%1$s)(?:_\\w+)?)[.a-z]*\\.vm"
              .formatted(
                  BlockKind.all().stream()
                      .map(BlockKind::templates)
                      .collect(Collectors.joining("|"))));

  /** Refuses a file that replaces no template, since a misspelt name would have no effect. */
  public static TemplateFolder read(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InputException("--templates takes a folder, and " + folder + " is none");
    }
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      paths
          .filter(file -> !Files.isDirectory(file))
          .forEach(file -> add(folder.relativize(file).toString(), file, texts));
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    } catch (UncheckedIOException e) {
      throw new InputException("cannot read " + folder + ": " + e.getMessage());
    }
    if (texts.isEmpty()) {
      throw new InputException("--templates: " + folder + " holds no templates");
    }
    return new TemplateFolder(folder, texts);
  }

  private static void add(String relative, Path file, Map<String, String> texts) {
    String name = relative.replace('\\', '/');
    if (name.startsWith(".") || name.contains("/.")) {
      return;
    }
    Matcher step = STEP_TEMPLATE.matcher(name);
    if (step.matches() && !name.matches("verilog/\\w+/top.v.vm|c/\\w+\\.[ch].vm")) {
      String kind = Objects.requireNonNullElse(step.group(1), step.group(2));
      throw new InputException(
          ("%s no longer applies: this block is printed from its step graph, by verilog/step/ and c/step.c.vm."
                  + " Remove it, or replace the whole block with verilog/%s/top.v.vm or c/%2$s.c.vm")
              .formatted(file, kind));
    }
    if (!step.matches() && (!name.endsWith(".vm") || !Templates.exists(name))) {
      throw new InputException(
          ("%s replaces no template: turbofix has none at %s, so a copy from an earlier release no longer applies."
                  + " Paths under --templates look like verilog/decoder/top.v.vm")
              .formatted(file, name));
    }
    texts.put(name, TextFile.withPlainLineEnds(TextFile.read(file, MAX_MEBIBYTES)));
  }
}
