package turbofix.internal.codegen.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.viterbi.ViterbiView;
import turbofix.internal.codegen.wnra.WnraView;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.decoder.ViterbiSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.StepBlock;
import turbofix.internal.model.wnra.WnraSpec;

/**
 * Gives each of a design's blocks its view. Every kind of block with templates is registered here.
 */
public final class Views {
  private interface Maker<S> {
    BlockView make(Design design, String name, S spec);
  }

  private record Kind<S extends BlockSpec>(Class<S> type, Maker<S> maker) {
    BlockView view(Design design, String name, BlockSpec spec) {
      return maker.make(design, name, type.cast(spec));
    }
  }

  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(StepBlock.class, StepView::of),
          new Kind<>(
              DecoderSpec.class,
              (design, name, it) -> new DecoderView(it, instances(design, name))),
          new Kind<>(ViterbiSpec.class, (design, name, it) -> new ViterbiView(it)),
          new Kind<>(InterleaverBlock.class, (design, name, it) -> new InterleaverView(it)),
          new Kind<>(WnraSpec.class, (design, name, it) -> WnraView.of(design, it)));

  private Views() {}

  /** A decoder serves each user, or each code block of its size. */
  static int instances(Design design, String name) {
    return 1
        + design.netlist().activations().stream()
            .filter(it -> it.block().equals(name))
            .mapToInt(Activation::instance)
            .max()
            .orElse(0);
  }

  /** Throws for a kind that has no templates, so that nothing passes with a block left out. */
  public static BlockView of(Design design, String name) {
    BlockSpec spec = Objects.requireNonNull(design.blocks().get(name), name);
    return KINDS.stream()
        .filter(kind -> kind.type.isInstance(spec))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the " + name + " has no registered view"))
        .view(design, name, spec);
  }

  /** The receiver's blocks, from the channel inward. */
  static Map<String, BlockView> ofReceiver(Design design) {
    Map<String, BlockView> views = new LinkedHashMap<>();
    design.blocks().keySet().forEach(name -> views.put(name, of(design, name)));
    return views;
  }

  /** Those, then the encoders and the transmitter. */
  public static Map<String, BlockView> allOf(Design design) {
    Map<String, BlockView> views = ofReceiver(design);
    List.copyOf(views.keySet())
        .forEach(name -> views.putAll(Objects.requireNonNull(views.get(name)).encoders(name)));
    if (TransportView.suits(design)) {
      views.putAll(new TransportView(design).ownBlocks());
    }
    if (design.hasCore()) {
      views.put(TransmitterView.BLOCK, TransmitterView.of(design, ReceiverPorts.sizesOf(design)));
    }
    return views;
  }
}
