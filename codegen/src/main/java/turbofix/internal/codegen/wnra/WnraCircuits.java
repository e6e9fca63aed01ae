package turbofix.internal.codegen.wnra;

import turbofix.internal.codegen.area.Circuit;
import turbofix.internal.codegen.area.Term;
import turbofix.internal.codegen.view.Field;
import turbofix.internal.codegen.view.Ports;

/** Counts the WNRA decoder. */
final class WnraCircuits {
  /** The one-bit registers that steer the decoder's phases and pipelines. */
  private static final int FLAGS = 36;

  private WnraCircuits() {}

  static Circuit of(WnraView view) {
    Ports ports = view.ports();
    WnraArithmetic math = view.arithmetic();
    Field llr = ports.field("llr");
    return memories(view)
        .add(2, check(math))
        .add(1, trellis(view))
        .add(1, copies(view))
        .add(1, bits(view))
        .fit(llr.format(), llr.bits())
        .registers((double) llr.bits() + ports.tuserBits() + view.symbolBits())
        .add(
            Term.MULTIPLEXER, 2.0 * math.messageBits() + math.totalSetBits() + 3 * ports.stepBits())
        .add(Term.ADDER, ports.users() > 1 ? 3.0 * view.entryBits() : 0)
        .control(FLAGS + 2.0 * ports.stepBits() + view.entryBits())
        .skid(1 + ports.tuserBits() + ports.outputBits());
  }

  private static Circuit memories(WnraView view) {
    Ports ports = view.ports();
    int message = view.arithmetic().messageBits();
    return new Circuit()
        .memory(ports.steps(), ports.inputBits() + message + ports.field("extrinsic").bits())
        .memory(view.symbols(), ports.field("posterior").bits())
        .memory(view.entries(), message)
        .add(2, new Circuit().rom(view.entries(), ports.stepBits()));
  }

  private static Circuit check(WnraArithmetic math) {
    int size = math.size();
    int bits = math.checkMaxStar().bits();
    int choices = 1 + math.spec().field().bits();
    return normalizing(math.checkNormalizer())
        .maxStar(size, math.checkMaxStar(), bits)
        .add(Term.ADDER, math.operandSetBits())
        .add(Term.MULTIPLEXER, (double) choices * math.operandSetBits() + size * bits)
        .registers(2.0 * math.operandSetBits() + size * bits + math.messageBits());
  }

  /** Q's factor takes an adder for each of its ones after the first. */
  private static Circuit trellis(WnraView view) {
    WnraArithmetic math = view.arithmetic();
    long q = math.spec().storedQ();
    int adders = 4 + Math.max(0, Long.bitCount(q) - 1);
    boolean rounds = math.spec().settings().qFactor() % 1 != 0;
    return new Circuit()
        .add(Term.ADDER, (double) adders * math.messageBits())
        .add(Term.INCREMENT, rounds ? math.messageBits() : 0)
        .add(Term.MULTIPLEXER, math.messageBits())
        .registers((double) math.messageBits() + math.operandSetBits() + view.ports().stepBits())
        .control(2.0 * view.ports().stepBits());
  }

  private static Circuit copies(WnraView view) {
    WnraArithmetic math = view.arithmetic();
    int step = view.ports().stepBits();
    return normalizing(math.repeatNormalizer())
        .add(Term.ADDER, 2.0 * math.totalSetBits() + view.entryBits())
        .add(Term.MULTIPLEXER, 2.0 * math.totalSetBits())
        .registers(2.0 * math.totalSetBits() + math.messageBits() + 5 * step)
        .control((double) step + view.entryBits() + view.copyBits());
  }

  private static Circuit bits(WnraView view) {
    WnraArithmetic math = view.arithmetic();
    int bits = math.spec().field().bits();
    int total = math.totalBits();
    return new Circuit()
        .maxStar(2L * bits, math.totalMaxStar(), total)
        .add(Term.MULTIPLEXER, 2.0 * bits * (math.turns() - 1) * total)
        .add(Term.ADDER, (double) bits * total)
        .casts(bits, math.toExtrinsic())
        .casts(bits, math.toPosterior())
        .registers((2.0 * bits + math.size() - 1) * total);
  }

  private static Circuit normalizing(Normalizer normalizer) {
    double comparisons = (normalizer.count() - 1.0) * normalizer.bits();
    return new Circuit()
        .add(Term.COMPARATOR, comparisons)
        .add(Term.MULTIPLEXER, comparisons)
        .add(Term.ADDER, (double) normalizer.count() * normalizer.bits())
        .casts(normalizer.count(), normalizer.store());
  }
}
