package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.files.ShellWords;
import turbofix.internal.testbench.Kit;
import turbofix.internal.testbench.binding.BindingKit;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

@Command(
    name = "generate",
    description = "Writes Verilog, C, testbenches, vectors and a Makefile that needs no Java.")
final class GenerateCommand extends CommandPart implements Runnable {
  private static final String ALL = "all";

  @Mixin private KitOptions options = new KitOptions();
  @Mixin private PrefixOption prefix = new PrefixOption();
  @Mixin private TemplatesOption templates = new TemplatesOption();

  @Option(
      names = "--skeleton",
      arity = "0..1",
      paramLabel = "BLOCK",
      split = ",",
      fallbackValue = ALL,
      description = "Leaves a block's Verilog empty, for your own datapath; with no name, all.")
  private List<String> skeletons = new ArrayList<>();

  @Option(
      names = "--vhdl",
      description =
          "With --skeleton, writes VHDL entities and their bindings, and keeps the Verilog.")
  private boolean inVhdl;

  @Option(
      names = "--block",
      paramLabel = "NAME",
      description = "The block whose frame --replay keeps; the others keep all of theirs.")
  private List<String> replayed = new ArrayList<>();

  @Mixin private WriteOptions write = new WriteOptions();

  @Override
  public void run() {
    if (!replayed.isEmpty() && !command().getParseResult().hasMatchedOption("--replay")) {
      throw new InputException("generate writes every block, and takes --block only with --replay");
    }
    if (inVhdl && skeletons.isEmpty()) {
      throw new InputException(
          "--vhdl is the language of a --skeleton; the blocks' own RTL is Verilog");
    }
    Kit whole =
        templates.applyTo(options.load(prefix.prefix(), Stimuli.BOTH, List.of(), Export.DEFAULT));
    Path folder = options.folder();
    List<String> empty =
        skeletons.stream()
            .flatMap(name -> name.equals(ALL) ? whole.blocks().stream() : Stream.of(name))
            .distinct()
            .toList();
    Optional<BindingKit> binding = whole.binding(null);
    write.generate(whole.withSkeletons(empty, inVhdl), folder);
    for (String block : empty) {
      Path stem = folder.resolve(inVhdl ? "vhdl" : "rtl").resolve(whole.prefix().of(block));
      println("Fill in " + stem + (inVhdl ? ".vhd" : ".v") + "; until then it fails");
      if (inVhdl) {
        println("To check it: " + ShellWords.join(List.of("turbofix", "regress", stem + ".tfx")));
      }
    }
    whole.omission().ifPresent(this::note);
    println("To check them: " + make(folder));
    if (binding.isPresent()) {
      String own = make(folder.resolve(BindingKit.FOLDER));
      println("To check " + binding.get().bound().module() + ": " + own);
    }
  }

  private static String make(Path folder) {
    return ShellWords.join(List.of("make", "-C", folder.toString()));
  }
}
