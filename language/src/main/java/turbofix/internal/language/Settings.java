package turbofix.internal.language;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import turbofix.internal.model.modulation.MapperSpec;
import turbofix.internal.model.step.BlockKind;

/** Every block of a design file. Parsing, printing, suggestions and the manual all follow this. */
final class Settings {
  static final SystemBlock SYSTEM = new SystemBlock();
  static final CodeBlock CODE = new CodeBlock("code", null);
  static final CodeBlock CODE2 = new CodeBlock("code2", CODE);
  static final CodeBlock OUTER = new CodeBlock("outer", null);
  static final CodeBlock INNER = new CodeBlock("inner", null);
  static final PunctureBlock PUNCTURE = new PunctureBlock();
  static final PermutationBlock INTERLEAVER = new PermutationBlock("interleaver");
  static final PermutationBlock USER_INTERLEAVER = new PermutationBlock("user_interleaver");
  static final TransportBlock TRANSPORT = new TransportBlock();
  static final CcsdsBlock CCSDS = new CcsdsBlock();
  static final DuoBinaryBlock DUOBINARY = new DuoBinaryBlock();
  static final ChannelBlock CHANNEL = new ChannelBlock();
  static final MimoBlock MIMO = new MimoBlock();
  static final StbcBlock STBC = new StbcBlock();
  static final WnraBlock WNRA = new WnraBlock();
  static final SyncBlock SYNC = new SyncBlock();
  static final AdaptiveBlock ADAPTIVE = new AdaptiveBlock();
  static final SignatureBlock SIGNATURE = new SignatureBlock();
  static final StsBlock STS = new StsBlock();
  static final IsiBlock ISI = new IsiBlock();
  static final OfdmBlock OFDM = new OfdmBlock();
  static final KlBlock KL = new KlBlock();
  static final EmBlock EM = new EmBlock();
  private static final List<MediumBlock> MEDIA =
      List.of(
          new DifferentialBlock(),
          new ParticleBlock(),
          new DescriptionsBlock(),
          new LongCodeBlock(),
          new ArrayBlock(),
          new SensorsBlock());
  static final QuantizerBlock QUANTIZER = new QuantizerBlock();
  static final EqualizerBlock EQUALIZER = new EqualizerBlock();
  static final DetectorBlock DETECTOR = new DetectorBlock();
  static final DemapperBlock DEMAPPER = new DemapperBlock();

  /** Every registered kind of block. One with formats alone needs no class here. */
  static final List<StepSettings> STEPS =
      BlockKind.all().stream()
          .map(
              kind ->
                  Stream.<StepSettings>of(DETECTOR, DEMAPPER)
                      .filter(it -> it.name().equals(kind.name()))
                      .findFirst()
                      .orElseGet(() -> new StepSettings(kind)))
          .toList();

  static final StepSettings MAPPER = step(MapperSpec.BLOCK);
  static final DecoderBlock DECODER = new DecoderBlock();
  static final ViterbiBlock VITERBI = new ViterbiBlock();
  static final CoreBlock CORE = new CoreBlock();
  static final FloatBlock FLOAT = new FloatBlock();
  static final CountBlock COUNT = new CountBlock();
  static final BindingBlock BINDING = new BindingBlock();

  private static final List<Block> BLOCKS =
      Stream.<List<? extends Block>>of(
              List.of(SYSTEM, CODE, CODE2, OUTER, INNER, PUNCTURE, INTERLEAVER, USER_INTERLEAVER),
              List.of(TRANSPORT, CCSDS, DUOBINARY),
              List.of(CHANNEL, MIMO, STBC, WNRA, SYNC, ADAPTIVE, SIGNATURE, STS, ISI, OFDM, KL, EM),
              MEDIA,
              List.of(QUANTIZER, EQUALIZER),
              STEPS,
              List.of(DECODER, VITERBI, CORE, FLOAT, COUNT, BINDING))
          .<Block>flatMap(List::stream)
          .toList();

  static {
    for (StepSettings step : STEPS) {
      String name = step.name();
      if (Collections.frequency(blocks(), name) > 1 || name.matches("receiver|(en|de)coder\\d?")) {
        throw new IllegalStateException("a new block cannot be named " + name + ", as another is");
      }
    }
  }

  private static final List<Setting<?>> ALL =
      BLOCKS.stream().flatMap(block -> block.settings().stream()).toList();
  private static final Map<String, Setting<?>> BY_NAME =
      ALL.stream().collect(Collectors.toUnmodifiableMap(Setting::name, setting -> setting));

  private Settings() {}

  static List<Setting<?>> all() {
    return ALL;
  }

  /** Empty for a medium whose settings lie in several blocks. */
  static Optional<MediumBlock> blockOf(Receiver.Medium medium) {
    return MEDIA.stream().filter(it -> it.kind == medium).findFirst();
  }

  static StepSettings step(String name) {
    return STEPS.stream().filter(it -> it.name().equals(name)).findFirst().orElseThrow();
  }

  static List<String> blocks() {
    return BLOCKS.stream().map(Block::name).toList();
  }

  static List<Setting<?>> in(String block) {
    return ALL.stream().filter(setting -> setting.block().equals(block)).toList();
  }

  /** The settings of some names, under their blocks, all in the order in which they print. */
  static Map<String, List<Setting<?>>> byBlock(Predicate<String> wanted) {
    return ALL.stream()
        .filter(it -> wanted.test(it.name()))
        .collect(Collectors.groupingBy(Setting::block, LinkedHashMap::new, Collectors.toList()));
  }

  static Optional<Setting<?>> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
  }
}
