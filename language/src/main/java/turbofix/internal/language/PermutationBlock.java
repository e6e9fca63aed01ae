package turbofix.internal.language;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import turbofix.internal.files.numbers.PermutationFile;
import turbofix.internal.language.Setting.Default;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.interleaver.BlockInterleaver;
import turbofix.internal.model.interleaver.CcsdsInterleaver;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.interleaver.ListedInterleaver;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.interleaver.SRandomInterleaver;
import turbofix.internal.model.interleaver.UmtsInterleaver;

/** One interleaver. */
final class PermutationBlock extends Block {
  enum Rule {
    RANDOM,
    BLOCK,
    S_RANDOM,
    QPP,
    UMTS,
    CCSDS,
    FILE,
    LIST
  }

  private static final String TYPE = "type";
  private static final Type<OptionalInt> COUNT = Types.wholeOr("auto", 1, Integer.MAX_VALUE);

  private final Setting<Rule> type =
      declare(
          TYPE,
          Types.choice(Rule.class),
          new Default("`random`, unless `file` or `indices` is set", this::defaultType),
          "The rule that gives the permutation.");
  private final Setting<Long> seed =
      declare("seed", Types.SEED, "1", "For `random` and `s-random`.", TYPE);
  private final Setting<OptionalInt> columns =
      declare(
          "columns",
          COUNT,
          "auto",
          "For `block`, which writes rows and reads columns; `auto` is ceil(sqrt(size)).",
          TYPE);
  private final Setting<OptionalInt> spread =
      declare(
          "spread", COUNT, "auto", "The S of `s-random`; `auto` is floor(sqrt(size / 4)).", TYPE);
  private final Setting<OptionalInt> f1 =
      declare(
          "f1",
          COUNT,
          "auto",
          "For `qpp`, which is (f1 i + f2 i^2) mod size; `auto` takes LTE's pair.",
          TYPE);
  private final Setting<OptionalInt> f2 =
      declare(
          "f2", Types.wholeOr("auto", 0, Integer.MAX_VALUE), "auto", "For `qpp`, with `f1`.", TYPE);
  private final Setting<Optional<Path>> file =
      declare("file", Types.PATH, "none", "For `file`: the path of a permutation file.", TYPE);
  private final Setting<Optional<Permutation>> indices =
      declare("indices", Types.INDICES, "none", "For `list`: the permutation itself.", TYPE);

  PermutationBlock(String name) {
    super(name);
  }

  InterleaverSpec rule(Resolver design) {
    // Naming a permutation overrides an inherited type, so that one --set is enough.
    int named = Math.max(design.level(file), design.level(indices));
    if (named > design.level(type)) {
      design.overrule(type, named);
    }
    return switch (design.get(type)) {
      case RANDOM -> new RandomInterleaver(design.get(seed));
      case BLOCK -> new BlockInterleaver(design.get(columns).orElse(0));
      case S_RANDOM -> new SRandomInterleaver(design.get(seed), design.get(spread).orElse(0));
      case QPP -> qpp(design);
      case UMTS -> new UmtsInterleaver();
      case CCSDS -> new CcsdsInterleaver();
      case FILE -> fromFile(design);
      case LIST -> new ListedInterleaver(design.get(indices).orElseThrow(() -> needs(indices)));
    };
  }

  private String defaultType(Resolver design) {
    if (design.level(indices) > design.level(file)) {
      return "list";
    }
    return design.isSet(file) ? "file" : "random";
  }

  private QppInterleaver qpp(Resolver design) {
    OptionalInt linear = design.get(f1);
    OptionalInt quadratic = design.get(f2);
    if (linear.isPresent() != quadratic.isPresent()) {
      throw new DesignException(
          (linear.isPresent() ? f1 : f2).name(), "give both f1 and f2, or neither for LTE's pair");
    }
    return new QppInterleaver(linear.orElse(0), quadratic.orElse(0));
  }

  /** The resolved design lists the indices, so that it does not depend on the file. */
  private ListedInterleaver fromFile(Resolver design) {
    Path path = design.evaluate(file).orElseThrow(() -> needs(file));
    if (!Files.exists(path)) {
      throw new DesignException(file.name(), "cannot read " + path + ": no such file");
    }
    Permutation permutation = new Permutation(PermutationFile.read(path));
    design.restate(type, Rule.LIST);
    design.restate(indices, Optional.of(permutation));
    return new ListedInterleaver(permutation);
  }

  private DesignException needs(Setting<?> missing) {
    return new DesignException(type.name(), "this type needs " + missing.name());
  }
}
