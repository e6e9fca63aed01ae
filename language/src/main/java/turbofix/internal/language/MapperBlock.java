package turbofix.internal.language;

import java.util.List;
import turbofix.internal.model.FormatChoice;
import turbofix.internal.model.modulation.MappingBlock;
import turbofix.internal.model.modulation.MappingSettings;

/** The bit-true soft mapper. The demapper has the same signals, and more. */
class MapperBlock extends StepSettings {
  private final List<Setting<FormatChoice>> signals;

  MapperBlock(String name) {
    super(name);
    signals = declareFormats(MappingBlock.FORMATS);
  }

  /** Only a block that gives means has weights. */
  final MappingSettings formats(Resolver design, boolean givesMeans) {
    return new MappingSettings(
        design.get(signals.get(0)),
        design.get(signals.get(1)),
        givesMeans ? design.get(signals.get(2)) : FormatChoice.AUTO);
  }
}
