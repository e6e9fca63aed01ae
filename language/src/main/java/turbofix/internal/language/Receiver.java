package turbofix.internal.language;

import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.receiver.Counted;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.Schedule;

/** The receivers that a design can name. A new one is a constant here and a builder in Links. */
@SuppressWarnings("ImmutableEnumChecker") // It holds a static method and an unmodifiable set.
enum Receiver {
  TURBO_MUD(Links::turboMud, Trait.MULTIUSER, Trait.ITERATES, Trait.SISO),
  PCCC(Links::pccc, Trait.ONE_USER, Trait.ITERATES, Trait.SISO),
  SCCC(Links::sccc, Trait.ONE_USER, Trait.ITERATES, Trait.SISO),
  MUD_SCCC(Links::mudSccc, Trait.MULTIUSER, Trait.ITERATES, Trait.SISO),
  MUD_PCCC(Links::mudPccc, Trait.MULTIUSER, Trait.ITERATES, Trait.SISO),
  CONVOLUTIONAL(Links::convolutional, Trait.ONE_USER, Trait.SISO),
  VITERBI(Links::viterbi, Trait.ONE_USER),
  UNCODED(Links::uncoded),
  MIMO(Links::mimo, Trait.COMPLEX, Trait.ITERATES, Trait.SISO),
  STBC_CDMA(Links::stbcCdma, Trait.MULTIUSER, Trait.COMPLEX, Trait.ITERATES, Trait.SISO),
  WNRA(Links::wnra, Trait.COMPLEX, Trait.ITERATES);

  enum Trait {
    /** Has several users unless told otherwise. */
    MULTIUSER,
    /** Can have no more than one. */
    ONE_USER,
    /** Detects complex symbols in fading, which spreads their values much wider. */
    COMPLEX,
    ITERATES,
    /** Has soft-in soft-out decoders of convolutional codes. */
    SISO
  }

  private final Function<Resolver, Link> builder;
  private final Set<Trait> traits;

  Receiver(Function<Resolver, Link> builder, Trait... traits) {
    this.builder = builder;
    this.traits = Set.of(traits);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Reads every setting that this receiver uses, and returns the step that wires it up. */
  Supplier<Design> read(Resolver design) {
    Settings.SYSTEM.setAsideInherited(design);
    Schedule schedule = Settings.SYSTEM.schedule(design);
    Link link = builder.apply(design);
    QuantizerSpec quantizer = Settings.QUANTIZER.quantizer(design);
    FloatSettings floats =
        has(Trait.SISO) ? Settings.FLOAT.floatSettings(design) : FloatSettings.EXACT;
    Counted counted = Settings.COUNT.counted(design, link);
    return () -> new Design(link, schedule, quantizer, floats, counted);
  }
}
