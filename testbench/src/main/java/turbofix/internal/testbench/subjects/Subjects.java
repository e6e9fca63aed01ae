package turbofix.internal.testbench.subjects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import turbofix.internal.codegen.core.Views;
import turbofix.internal.codegen.decoder.DecoderView;
import turbofix.internal.codegen.encoder.EncoderView;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.codegen.step.StepView;
import turbofix.internal.codegen.transmitter.TransmitterView;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.viterbi.ViterbiView;
import turbofix.internal.codegen.wnra.WnraView;
import turbofix.internal.model.receiver.Design;

/** Gives each of a design's blocks its subject. Every kind of view is registered here. */
public final class Subjects {
  private record Kind<V extends BlockView>(Class<V> type, Function<V, Subject> maker) {
    Subject subject(BlockView view) {
      return maker.apply(type.cast(view));
    }
  }

  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(StepView.class, it -> new StepSubject(it.block(), it.ports())),
          new Kind<>(DecoderView.class, it -> new DecoderSubject(it.spec(), it.ports())),
          new Kind<>(ViterbiView.class, it -> new ViterbiSubject(it.spec(), it.ports())),
          new Kind<>(InterleaverView.class, it -> new InterleaverSubject(it.spec(), it.ports())),
          new Kind<>(WnraView.class, WnraSubject::new),
          new Kind<>(EncoderView.class, EncoderSubject::new),
          new Kind<>(TransmitterView.class, TransmitterSubject::new));

  private Subjects() {}

  /** The receiver's blocks from the channel inward, then the encoders and the transmitter. */
  public static Map<String, Subject> of(Design design) {
    Map<String, Subject> subjects = new LinkedHashMap<>();
    Views.allOf(design).forEach((name, view) -> subjects.put(name, of(view)));
    return subjects;
  }

  private static Subject of(BlockView view) {
    return KINDS.stream()
        .filter(kind -> kind.type.isInstance(view))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("a " + view.kind() + " has no vectors"))
        .subject(view);
  }
}
