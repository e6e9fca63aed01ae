package turbofix.internal.model.netlist;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import turbofix.internal.model.decoder.DecoderOutput;
import turbofix.internal.model.decoder.DecoderSpec;

/**
 * A run of a SISO decoder.
 *
 * @param posteriorIsPrior whether another block reads the data posterior, so that it is always due
 */
public record Decode(
    String block,
    int user,
    DecoderSpec spec,
    @Nullable Port prior,
    Port llr,
    Map<DecoderOutput, Port> written,
    boolean posteriorIsPrior)
    implements Activation {
  @Override
  public Map<String, Port> inputs() {
    return prior == null ? Map.of("llr", llr) : new TreeMap<>(Map.of("llr", llr, "prior", prior));
  }

  @Override
  public Map<String, Port> outputs() {
    Map<String, Port> outputs = new TreeMap<>();
    written.forEach((output, port) -> outputs.put(output.signal(), port));
    return outputs;
  }

  @Override
  public Activation withoutDecisions() {
    if (posteriorIsPrior) {
      return this;
    }
    Map<DecoderOutput, Port> rest = new EnumMap<>(written);
    rest.remove(DecoderOutput.DATA_POSTERIOR);
    return new Decode(block, user, spec, prior, llr, rest, false);
  }

  @Override
  public void runOn(Blocks blocks) {
    blocks.decode(this);
  }

  /** A decoder on arrays of some arithmetic. */
  public interface Siso<A> {
    void decode(A prior, A llr, Map<DecoderOutput, A> outputs);
  }

  /** Runs a decoder between the ports, wherever their values are kept. */
  public <A> void apply(
      Siso<A> decoder, IntFunction<A> newArray, Function<Port, A> read, BiConsumer<Port, A> write) {
    Map<DecoderOutput, A> outputs = new EnumMap<>(DecoderOutput.class);
    written.forEach((output, port) -> outputs.put(output, newArray.apply(port.addresses().length)));
    decoder.decode(
        prior == null ? newArray.apply(spec.steps()) : read.apply(prior), read.apply(llr), outputs);
    written.forEach(
        (output, port) -> write.accept(port, Objects.requireNonNull(outputs.get(output))));
  }
}
