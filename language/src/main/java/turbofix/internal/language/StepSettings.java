package turbofix.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.step.BlockKind;
import turbofix.internal.model.step.Pipelining;

/** The settings of a registered kind of block: its formats, and how its hardware is pipelined. */
class StepSettings extends Block {
  private final List<Setting<FormatChoice>> formats = new ArrayList<>();
  private final Setting<Integer> stages;
  private final Setting<Integer> fold;
  private Function<Resolver, Stream<Link.Insert>> insert = design -> Stream.empty();

  StepSettings(BlockKind kind) {
    this(kind.name());
    if (kind instanceof BlockKind.OnLlrs onLlrs) {
      Setting<Boolean> use =
          declare("use", Types.FLAG, "false", "Whether the decoders' LLRs pass through it.");
      insert =
          design ->
              design.getIfSet(use)
                  ? Stream.of(new Link.Insert(onLlrs, formats(design)))
                  : Stream.empty();
    }
    declareFormats(kind.formats(), "use");
  }

  /** For a subclass, which declares the formats among settings of its own. */
  StepSettings(String name) {
    super(name);
    stages =
        declareLast("stages", Types.WHOLE, "0", "Its pipeline stages; 0 for the usual number.");
    fold =
        declareLast(
            "fold",
            Types.WHOLE,
            "1",
            "It takes a step every this many cycles, on fewer multipliers.");
  }

  final List<Setting<FormatChoice>> declareFormats(
      List<BlockKind.FormatSetting> settings, String... governors) {
    settings.forEach(
        it -> formats.add(declare(it.key(), Types.FORMAT, "auto", it.help(), governors)));
    return List.copyOf(formats);
  }

  /** Reads the formats, by key. */
  final Map<String, FormatChoice> formats(Resolver design) {
    return formats.stream().collect(Collectors.toMap(Setting::key, design::get));
  }

  /** Reads those of a mapper or a demapper. Only a block that gives means has weights. */
  final MappingSettings mapping(Resolver design, boolean givesMeans) {
    return new MappingSettings(
        design.get(formats.get(0)),
        design.get(formats.get(1)),
        givesMeans ? design.get(formats.get(2)) : FormatChoice.AUTO);
  }

  /** The block, if it is one that a design can put ahead of its decoders, and this one does. */
  final Stream<Link.Insert> insert(Resolver design) {
    return insert.apply(design);
  }

  final List<Setting<?>> pipelineSettings() {
    return List.of(stages, fold);
  }

  /** They change no result, so a resolved design has them only where someone has set them. */
  final Pipelining pipelining(Resolver design) {
    return new Pipelining(
        DesignException.requireRange(
            stages.name(), design.getIfSet(stages), 0, Pipelining.MAX_STAGES),
        DesignException.requireRange(fold.name(), design.getIfSet(fold), 1, Pipelining.MAX_FOLD));
  }
}
