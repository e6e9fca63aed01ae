package turbofix.internal.testbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import turbofix.internal.codegen.Generator;
import turbofix.internal.codegen.Prefix;
import turbofix.internal.codegen.TemplateFolder;
import turbofix.internal.codegen.core.ReceiverPorts;
import turbofix.internal.codegen.gateway.Gateway;
import turbofix.internal.codegen.vhdl.Vhdl;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.files.InputException;
import turbofix.internal.files.OutputFolder;
import turbofix.internal.files.Scratch;
import turbofix.internal.files.ShellWords;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.vectors.BlockVectors;
import turbofix.internal.testbench.vectors.LongTables;
import turbofix.internal.testbench.vectors.Selection;
import turbofix.internal.testbench.vectors.Selection.Stimuli;
import turbofix.internal.testbench.vectors.VectorSettings;
import turbofix.internal.testbench.vectors.Vectors;

/** All that is generated for a design: Verilog, C, testbenches, a Makefile and vectors. */
public final class Kit {
  private static final String VECTORS = OutputFolder.VECTORS;

  /**
   * What a run wrote.
   *
   * @param staleButEdited files of an earlier design that were kept, since the user has edited them
   * @param outdated results that were about other code, and are marked
   * @param gap what the vectors cannot show, and {@code --stimuli boundaries} would
   */
  public record Written(
      Map<String, BlockVectors> vectors,
      List<Path> staleButEdited,
      List<Path> outdated,
      Optional<String> gap) {}

  /** The blocks that get ports and no body. In VHDL, that leaves their Verilog as it is. */
  private record Skeletons(List<String> blocks, boolean inVhdl) {
    static final Skeletons NONE = new Skeletons(List.of(), false);

    List<String> in(boolean vhdl) {
      return vhdl == inVhdl ? blocks : List.of();
    }
  }

  private interface Staging {
    Map<String, BlockVectors> fill(Path folder) throws IOException;
  }

  private final LoadedDesign design;
  private final Prefix prefix;
  private final VectorSettings vectors;
  private final Generator generator;
  private final List<String> overrides;
  private final TemplateFolder templates;
  private final Skeletons skeletons;
  private final @Nullable Path givenInputs;
  private final Parts parts;

  /** The overrides are those that the design was loaded with; file headers quote them. */
  public Kit(LoadedDesign design, List<String> overrides, Prefix prefix, VectorSettings vectors) {
    this(design, overrides, prefix, vectors, TemplateFolder.NONE, Skeletons.NONE, null);
  }

  private Kit(
      LoadedDesign design,
      List<String> overrides,
      Prefix prefix,
      VectorSettings vectors,
      TemplateFolder templates,
      Skeletons skeletons,
      @Nullable Path givenInputs) {
    if (!design.design().hasFixedModel()) {
      String type = design.settings().get("detector.type");
      throw new InputException(
          type == null
              ? design.design().floatParts() + ", so it has no vectors, Verilog or C"
              : "detector.type = %s is a baseline in float only, so it has no vectors, Verilog or C; use soft-mmse"
                  .formatted(type));
    }
    this.design = design;
    this.prefix = prefix;
    this.vectors = fitted(vectors, design);
    this.overrides = List.copyOf(overrides);
    this.templates = templates;
    this.skeletons = skeletons;
    this.givenInputs = givenInputs;
    List<String> command = new ArrayList<>(List.of("turbofix", "generate", design.name() + ".tfx"));
    overrides.forEach(override -> command.addAll(List.of("--set", override)));
    if (!prefix.equals(Prefix.DEFAULT)) {
      command.addAll(List.of("--prefix", prefix.text()));
    }
    // No folder is named, and no skeleton, so that the bytes of other files do not depend on them.
    if (!templates.texts().isEmpty()) {
      command.addAll(List.of("--templates", "DIR"));
    }
    generator =
        new Generator(
            design.design(), prefix, ShellWords.join(command), templates, skeletons.in(false));
    parts = new Parts(design, generator.blocks());
  }

  public Kit withTemplates(TemplateFolder own) {
    return new Kit(design, overrides, prefix, vectors, own, skeletons, givenInputs);
  }

  /** Returns a kit in which these blocks have ports and no body. */
  public Kit withSkeletons(List<String> names) {
    return withSkeletons(names, false);
  }

  public Kit withSkeletons(List<String> names, boolean inVhdl) {
    Skeletons chosen = new Skeletons(choose("--skeleton", names), inVhdl);
    return new Kit(design, overrides, prefix, vectors, templates, chosen, givenInputs);
  }

  /**
   * Returns a kit whose one block takes its inputs from this folder of vectors, if one is given.
   */
  public Kit withInputsFrom(@Nullable Path folder) {
    return new Kit(design, overrides, prefix, vectors, templates, skeletons, folder);
  }

  /** Returns a kit with the stimuli that a check takes by default. */
  public Kit withBoundaries() {
    return with(vectors.with(Stimuli.BOUNDARIES, vectors.selection().blocks()));
  }

  /** Returns a kit with the vectors of these blocks alone, which spares the others' searches. */
  public Kit withVectorsOf(List<String> blocks) {
    return with(vectors.with(vectors.selection().stimuli(), blocks));
  }

  private Kit with(VectorSettings others) {
    return new Kit(design, overrides, prefix, others, templates, skeletons, givenInputs);
  }

  /** A bound receiver may have one size and one schedule, which only full frames keep to. */
  private static VectorSettings fitted(VectorSettings vectors, LoadedDesign design) {
    Selection selection = vectors.selection();
    boolean needsFull =
        selection.stimuli() == Stimuli.BOUNDARIES
            && design
                .binding()
                .filter(
                    it ->
                        it.framing().fullFramesOnly()
                            || it.block().text().equals(ReceiverPorts.BLOCK))
                .isPresent();
    return needsFull ? vectors.with(Stimuli.FULL_BOUNDARIES, selection.blocks()) : vectors;
  }

  /** Returns a kit with the default prefix and vectors. */
  public static Kit of(LoadedDesign design, List<String> overrides) {
    return new Kit(design, overrides, Prefix.DEFAULT, VectorSettings.defaultsFor(design.design()));
  }

  /** A text that differs between kits whose code does. */
  String identity() {
    return "%sprefix %s, skeletons %s, templates %s\n"
        .formatted(
            design.text(), prefix.text(), skeletons.in(false), new TreeMap<>(templates.texts()));
  }

  /** Whether all of its Verilog is turbofix's own, and so must keep to the data sheet's cycles. */
  public boolean isStock() {
    return templates.texts().isEmpty() && skeletons.in(false).isEmpty();
  }

  /** Says why there is no whole receiver, if there is none. */
  public Optional<String> omission() {
    return Vectors.omission(design.design());
  }

  public Prefix prefix() {
    return prefix;
  }

  /** The blocks that have Verilog and C. */
  public List<String> blocks() {
    return List.copyOf(generator.blocks().keySet());
  }

  /** Returns the blocks that an option names, and refuses any other name. */
  public List<String> choose(String option, List<String> names) {
    names.forEach(name -> Vectors.requireBlock(design.design(), option, name, blocks()));
    return blocks().stream().filter(names::contains).toList();
  }

  public Parts parts() {
    return parts;
  }

  /** What the templates know of one of the {@link #blocks}, or of a unit. */
  public BlockView view(String block) {
    return Objects.requireNonNull(parts.including(block).get(block));
  }

  /**
   * Writes everything under a folder, with the check of the user's module if the design binds one.
   * Without {@code force}, no file of the user's is replaced.
   */
  public Written generate(Path out, boolean force) {
    Optional<BindingKit> binding = binding(null);
    return publish(
        out,
        "",
        force,
        folder -> {
          Map<String, BlockVectors> written = stage(folder, true);
          write(Gateway.files(generator, prefix, design.name()), folder);
          write(Vhdl.files(generator, prefix, skeletons.in(true)), folder);
          if (binding.isPresent()) {
            stageFor(out, folder, binding.get(), written);
          }
          return written;
        });
  }

  /** A unit's vectors are not among the blocks', so only its binding's folder gets them. */
  private void stageFor(
      Path out, Path folder, BindingKit binding, Map<String, BlockVectors> written)
      throws IOException {
    String name = binding.bound().name();
    if (written.containsKey(name)) {
      binding.stageFor(out, folder, folder, written);
      return;
    }
    try (Scratch own = new Scratch()) {
      VectorSettings its =
          new VectorSettings(vectors.ebn0Db(), 1, vectors.seed()).with(Stimuli.BOTH, List.of(name));
      binding.stageFor(out, folder, own.path(), parts.write(its, own.path().resolve(VECTORS)));
    }
  }

  /** The design's binding, if it has one. With {@code rtl}, that folder holds its sources. */
  public Optional<BindingKit> binding(@Nullable Path rtl) {
    return design
        .binding()
        .map(
            it -> BindingKit.of(it, rtl, parts.including(it.block().keyword()), generator, prefix));
  }

  /** Writes {@code vectors/} alone, by the same rule. */
  public Written writeVectors(Path out, boolean force) {
    return publish(out, VECTORS, force, this::stageVectors);
  }

  private Map<String, BlockVectors> stageVectors(Path folder) throws IOException {
    return givenInputs == null
        ? parts.write(vectors, folder.resolve(VECTORS))
        : parts.writeAgain(givenInputs, vectors, folder.resolve(VECTORS));
  }

  /** Fills an empty folder, with or without {@code rtl/}. */
  public Map<String, BlockVectors> stage(Path folder, boolean withVerilog) throws IOException {
    Map<String, String> files = new TreeMap<>(generator.models());
    files.putAll(generator.testbenches());
    files.putAll(generator.scoreboards());
    Map<String, String> verilog = withVerilog ? generator.verilog() : Map.of();
    files.putAll(verilog);
    Map<String, BlockVectors> written = stageVectors(folder);
    if (withVerilog) {
      files.putAll(generator.delivery(verilog.keySet(), hexFiles(folder)));
    }
    write(files, folder);
    return written;
  }

  private static List<String> hexFiles(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .map(path -> folder.relativize(path).toString().replace('\\', '/'))
          .filter(path -> path.endsWith(".hex"))
          .sorted()
          .toList();
    }
  }

  /** Writes {@code rtl/} alone into an empty folder. */
  public void stageVerilog(Path folder) throws IOException {
    write(generator.verilog(), folder);
  }

  private static void write(Map<String, String> files, Path folder) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      Files.writeString(path, file.getValue());
    }
  }

  private Written publish(Path out, String scope, boolean force, Staging staging) {
    try (Scratch scratch = new Scratch()) {
      Map<String, BlockVectors> written = staging.fill(scratch.path());
      // A replay is no full check anyway.
      Selection selection = vectors.selection();
      boolean quiet = selection.stimuli().hasTableWords() || selection.replay() != null;
      Optional<String> gap =
          quiet ? Optional.empty() : LongTables.gap(design.design(), written.keySet());
      List<Path> outdated = new ArrayList<>();
      Consumer<Set<String>> before = it -> outdated.addAll(HardwareResults.outdate(out, this, it));
      List<Path> kept = new OutputFolder(out).publish(scratch.path(), scope, force, before);
      return new Written(written, kept, outdated, gap);
    } catch (IOException e) {
      throw InputException.cannot("write", out, e);
    }
  }
}
