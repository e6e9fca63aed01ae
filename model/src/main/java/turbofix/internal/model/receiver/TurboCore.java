package turbofix.internal.model.receiver;

import java.util.List;
import java.util.Optional;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.netlist.Detect;

/** Which designs the parallel turbo core decodes. No others may have several engines. */
public final class TurboCore {
  private TurboCore() {}

  public static boolean covers(Design design) {
    return unmetNeed(design).isEmpty();
  }

  static void requireForEngines(Design design) {
    boolean parallel = DecoderSpec.among(design.blocks().values()).anyMatch(it -> it.engines() > 1);
    Optional<String> need = unmetNeed(design);
    if (parallel && need.isPresent()) {
      throw new DesignException(
          "decoder.engines", "several engines need " + need.get() + "; set decoder.engines = 1");
    }
  }

  private static Optional<String> unmetNeed(Design design) {
    if (!(design.link().scheme() instanceof ParallelScheme scheme)
        || design.order().contains(Detect.BLOCK)) {
      return Optional.of("receiver = pccc, with no detector");
    }
    if (design.netlist().takesSymbols() || !design.link().inserts().isEmpty()) {
      return Optional.of(
          "BPSK with no block ahead of them, since their core takes the channel's LLRs");
    }
    Concatenation parts = scheme.parts();
    if (!(parts.interleaver() instanceof QppInterleaver)) {
      return Optional.of("a qpp interleaver, which keeps them out of each other's memory banks");
    }
    if (!parts.first().equals(parts.second()) || !parts.first().systematic()) {
      return Optional.of("the same systematic code in both encoders, as they decode both in turn");
    }
    if (parts.puncturing().rows().stream().anyMatch(row -> row.contains(0))) {
      return Optional.of("a code that is not punctured");
    }
    if (!design.order().equals(List.of(ParallelScheme.FIRST, ParallelScheme.SECOND))) {
      return Optional.of("the default system.order");
    }
    return Optional.empty();
  }
}
