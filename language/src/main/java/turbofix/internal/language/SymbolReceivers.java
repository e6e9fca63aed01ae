package turbofix.internal.language;

import static turbofix.internal.language.Settings.DEMAPPER;
import static turbofix.internal.language.Settings.DETECTOR;
import static turbofix.internal.language.Settings.MAPPER;

import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.modulation.Estimate;
import turbofix.internal.model.modulation.MappingSettings;
import turbofix.internal.model.receiver.SymbolReceiver;

/** Reads the mapper, detector and demapper of any receiver on a complex linear channel. */
final class SymbolReceivers {
  private SymbolReceivers() {}

  static SymbolReceiver read(Resolver design) {
    DetectorSettings detector = DETECTOR.detector(design);
    boolean told = detector.type() == DetectorType.SINGLE_USER;
    boolean bitTrue = detector.type().isBitTrue();
    Estimate estimate = told ? Estimate.CONVENTIONAL : design.get(DEMAPPER.estimate);
    boolean bayesian = estimate == Estimate.BAYESIAN;

    // What goes unread below has no effect because of one of these two settings.
    Setting<?> cause = bitTrue ? DEMAPPER.estimate : DETECTOR.type;
    MAPPER.settings().forEach(setting -> design.ruleOut(setting, cause));
    DEMAPPER.settings().forEach(setting -> design.ruleOut(setting, cause));
    DEMAPPER.inlets().forEach(setting -> design.ruleOut(setting, Settings.SYSTEM.medium));
    return new SymbolReceiver(
        detector,
        told ? SymbolReceiver.Start.LINEAR_MMSE : design.get(DETECTOR.start),
        estimate,
        bitTrue && !bayesian ? MAPPER.mapping(design, true) : MappingSettings.AUTO,
        bitTrue ? DEMAPPER.mapping(design, bayesian) : MappingSettings.AUTO,
        bitTrue ? design.get(DEMAPPER.maxStar) : MaxStar.TABLE,
        Links.channelInterleaver(design));
  }

  /** For a receiver that makes its own LLRs, because of the given setting. */
  static SymbolReceiver withoutDemapper(Resolver design, Setting<?> cause) {
    DEMAPPER.settings().forEach(setting -> design.ruleOut(setting, cause));
    design.ruleOut(DETECTOR.start, cause);
    return new SymbolReceiver(
        DETECTOR.detector(design),
        SymbolReceiver.Start.LINEAR_MMSE,
        Estimate.CONVENTIONAL,
        MAPPER.mapping(design, true),
        MappingSettings.AUTO,
        MaxStar.TABLE,
        Links.channelInterleaver(design));
  }
}
