package turbofix.internal.model.framing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.BlockSpec;
import turbofix.internal.model.modulation.Labelling;
import turbofix.internal.model.netlist.Activation;
import turbofix.internal.model.netlist.PlacedBits;
import turbofix.internal.model.netlist.StepRun;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.WiredBlock;

/** Any scheme, with a sequence added to its sent bits. Its decoders tell the medium nothing. */
public final class ScrambledScheme implements CodingScheme {
  private final CodingScheme plain;
  private final int[] sequence;
  private final Descrambler descrambler;

  /** A short sequence repeats. */
  public ScrambledScheme(CodingScheme plain, int[] sequence) {
    this.plain = plain;
    this.sequence = sequence;
    descrambler = new Descrambler(sequence, plain.channelFormat(), plain.channelSetting());
  }

  public CodingScheme plain() {
    return plain;
  }

  @Override
  public Codeword encode(Wiring wiring, int user, int[] data) {
    Codeword codeword = plain.encode(wiring, user, data);
    return new Codeword(
        new PlacedBits(wiring.scramble(codeword.sent(), sequence), codeword.bits().places()),
        (channel, feedback, posteriors) -> {
          // It works in place, which spares a core a memory.
          Activation run =
              StepRun.of(
                  descrambler, Map.of("llr", channel.whole()), Map.of("plain", channel.whole()));
          List<WiredBlock> decoders = new ArrayList<>(codeword.decoders().wire(channel, null));
          decoders.set(0, decoders.get(0).after(List.of(run)));
          return decoders;
        });
  }

  @Override
  public Map<String, BlockSpec> blocks() {
    Map<String, BlockSpec> blocks = new LinkedHashMap<>(Map.of(Descrambler.BLOCK, descrambler));
    blocks.putAll(plain.blocks());
    return blocks;
  }

  @Override
  public @Nullable Feedback feedback() {
    return null;
  }

  @Override
  public Optional<String> exitObstacle() {
    return plain
        .exitObstacle()
        .or(() -> Optional.of("its bits are scrambled; turn that off, which changes no curve"));
  }

  @Override
  public int frame() {
    return plain.frame();
  }

  @Override
  public Format channelFormat() {
    return plain.channelFormat();
  }

  @Override
  public String channelSetting() {
    return plain.channelSetting();
  }

  @Override
  public Labelling labelling() {
    return plain.labelling();
  }

  @Override
  public int transmissions() {
    return plain.transmissions();
  }

  @Override
  public Optional<String> ownAlgorithm() {
    return plain.ownAlgorithm();
  }

  @Override
  public boolean hasHarq() {
    return plain.hasHarq();
  }

  @Override
  public List<List<String>> facts() {
    return plain.facts();
  }
}
