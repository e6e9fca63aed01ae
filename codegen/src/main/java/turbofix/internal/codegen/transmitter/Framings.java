package turbofix.internal.codegen.transmitter;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.duobinary.CoupleEncoder;
import turbofix.internal.model.framing.Dematcher;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.lte.Segmentation;
import turbofix.internal.model.lte.SharedScheme;
import turbofix.internal.model.netlist.Wiring;
import turbofix.internal.model.receiver.Design;

/** The stages of the codes that are not sent step by step. All of them have one user. */
final class Framings {
  private static final String MATCHES = "picks the bits that are sent";

  private Framings() {}

  static boolean apply(Design design) {
    return !circular(design).isEmpty() || design.blocks().containsKey(Dematcher.BLOCK);
  }

  private static List<CoupleEncoder> circular(Design design) {
    return design.netlist().allEncoders().stream()
        .filter(CoupleEncoder.class::isInstance)
        .map(CoupleEncoder.class::cast)
        .toList();
  }

  /** From the frame's bits to these. */
  static List<Stage> of(Design design, int[] sent) {
    int[] frame = IntStream.range(0, design.link().scheme().frame()).toArray();
    List<Encoder> encoders = design.netlist().encoders();
    return switch (encoders.size()) {
      case 0 -> duoBinary(circular(design), frame, sent);
      case 1 -> tailBiting(encoders.get(0), frame, sent);
      default -> codeBlocks(design, encoders, sent);
    };
  }

  private static List<Stage> duoBinary(List<CoupleEncoder> encoders, int[] frame, int[] sent) {
    int[] twice = joined(encoders.stream().map(it -> Wiring.concat(it.inputs(), it.inputs())));
    int[] coded =
        joined(
            encoders.stream().map(it -> Wiring.sideBySide(List.of(it.inputs(), it.outputs()), 2)));
    Circular coder = new Circular(encoders.get(0).code(), frame.length);
    return List.of(
        Picker.of("gives the frame twice in order, and twice interleaved", 1, frame, twice),
        coder,
        Picker.of(MATCHES, coder.outBits(), coded, sent));
  }

  private static List<Stage> tailBiting(Encoder encoder, int[] frame, int[] sent) {
    Coder coder = Coder.of(List.of(encoder), encoder.outputs()).stepByStep().orElseThrow();
    return List.of(
        Picker.of(
            "gives the frame's last bits, to fill the register, and then the frame",
            1,
            frame,
            encoder.inputs()),
        coder,
        Picker.of(MATCHES, coder.outBits(), encoder.outputs(), sent));
  }

  private static List<Stage> codeBlocks(Design design, List<Encoder> encoders, int[] sent) {
    Segmentation blocks = Segmentation.of(design.link().scheme().frame());
    List<int[]> codewords =
        IntStream.range(0, blocks.count())
            .mapToObj(it -> SharedScheme.codeword(encoders.get(2 * it), encoders.get(2 * it + 1)))
            .toList();
    InterleaverView largest =
        new InterleaverView(
            (InterleaverBlock) Objects.requireNonNull(design.blocks().get("interleaver")));
    Coder coder = Coder.of(encoders.subList(0, 2), codewords.get(0)).stepByStep().orElseThrow();
    List<Integer> sizes = blocks.sizes();
    return List.of(
        new Segmenter(sizes, blocks.fillers(), blocks.check()),
        new ByBlock(
            new Reorderer(largest, List.of(false, true), 1, sizes.stream().distinct().toList()),
            sizes),
        new ByBlock(coder, sizes),
        Picker.of(MATCHES, coder.outBits(), joined(codewords.stream()), sent));
  }

  private static int[] joined(Stream<int[]> parts) {
    return parts.flatMapToInt(Arrays::stream).toArray();
  }
}
