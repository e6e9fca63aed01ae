package turbofix.internal.codegen.transmitter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import turbofix.internal.codegen.interleaver.InterleaverView;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Scrambler;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.ListedInterleaver;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.netlist.Interleaving;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.wnra.WnraCode;
import turbofix.internal.model.wnra.WnraEncoder;

/**
 * Finds a transmitter's stages by following the first user's bits through the netlist, from the
 * channel back to the frame. Other users differ only in their permutations.
 */
final class Chain {
  private final Design design;
  private final Air air;
  private final List<Interleaving> interleavings;
  private final List<Encoder> encoders;
  private final List<Stage> stages = new ArrayList<>();

  private Chain(Design design) {
    this.design = design;
    air = new Air(design);
    interleavings = new ArrayList<>(design.netlist().interleavings());
    encoders = new ArrayList<>(design.netlist().encoders());
    encoders.removeIf(it -> air.userOf(it) != 0);
  }

  /** The frame's size can vary among {@code sizes} only where a word is a whole step. */
  static List<Stage> of(Design design, List<Integer> sizes) {
    return new Chain(design).build(sizes);
  }

  private List<Stage> build(List<Integer> sizes) {
    int[] codeword = air.codeword(0);
    if (air.symbolEncoders().isEmpty()) {
      traceBack(codeword);
    } else {
      addSymbolStages();
    }
    List<Integer> pilots = air.pilotWords();
    int last = stages.size() - 1;
    Optional<Coder> wide =
        Optional.ofNullable(last >= 0 && stages.get(last) instanceof Coder it ? it : null)
            .filter(it -> design.users() * air.share() == 1 && air.padded() == codeword.length)
            .filter(it -> pilots.isEmpty())
            .flatMap(Coder::stepByStep);
    int width = last < 0 ? 1 : stages.get(last).outBits();
    wide.ifPresentOrElse(
        it -> stages.set(last, it),
        () ->
            stages.add(
                new Packer(
                    width, air.share() / width, codeword.length / width, air.padded() / width)));
    if (!pilots.isEmpty()) {
      stages.add(new Pilots(pilots, design.users()));
    }
    int check = design.link().crc().length();
    List<Integer> lengths = List.of(design.link().dataBits());
    if (wide.isPresent() && sizes.size() > 1 && stages.get(0) instanceof Reorderer it) {
      stages.set(0, new Reorderer(it.interleaver(), it.permuted(), 1, sizes));
      lengths = sizes.stream().map(size -> size - check).toList();
    }
    stages.add(0, new Intake(lengths, design.link().crc()));
    return List.copyOf(stages);
  }

  private void traceBack(int[] bits) {
    Optional<Interleaving> crossing = take(bits);
    Optional<Scrambler> scrambler =
        design.netlist().allEncoders().stream()
            .filter(Scrambler.class::isInstance)
            .map(Scrambler.class::cast)
            .filter(it -> Arrays.equals(it.outputs(), bits))
            .findFirst();
    if (scrambler.isPresent()) {
      stages.add(0, new Scrambling(Arrays.stream(scrambler.get().sequence()).boxed().toList()));
      traceBack(scrambler.get().inputs());
    } else if (Framings.apply(design)) {
      stages.addAll(0, Framings.of(design, bits));
    } else if (crossing.isPresent()) {
      stages.add(0, new Reorderer(viewOf(crossing.get()), List.of(true), 1, List.of()));
      traceBack(crossing.get().bits());
    } else if (!encoders.isEmpty()) {
      traceBack(addCoder(bits));
    } else if (!Arrays.equals(bits, IntStream.range(0, design.link().scheme().frame()).toArray())) {
      throw new IllegalStateException("no transmitter stage gives these bits");
    }
  }

  /** Adds the last encoder, with one that takes the same bits beside it, and returns those. */
  private int[] addCoder(int[] sent) {
    Encoder last = encoders.remove(encoders.size() - 1);
    Encoder beside = encoders.isEmpty() ? null : encoders.get(encoders.size() - 1);
    if (beside == null || !Arrays.equals(sorted(dataOf(beside)), sorted(dataOf(last)))) {
      stages.add(0, Coder.of(List.of(last), sent));
      return dataOf(last);
    }
    encoders.remove(encoders.size() - 1);
    stages.add(0, Coder.of(List.of(beside, last), sent));
    InterleaverView between = viewOf(take(dataOf(last)).orElseThrow());
    stages.add(0, new Reorderer(between, List.of(false, true), 1, List.of()));
    return dataOf(beside);
  }

  /** Uses up the interleaving that gives these bits, if there is one. */
  private Optional<Interleaving> take(int[] bits) {
    for (int at = 0; at < interleavings.size(); at++) {
      Interleaving it = interleavings.get(at);
      Permutation order = viewOf(it).spec().permutations().get(it.permutation());
      if (Arrays.equals(order.interleave(it.bits()), bits)) {
        return Optional.of(interleavings.remove(at));
      }
    }
    return Optional.empty();
  }

  private InterleaverView viewOf(Interleaving it) {
    return new InterleaverView(
        (InterleaverBlock) Objects.requireNonNull(design.blocks().get(it.block())));
  }

  private static int[] dataOf(Encoder encoder) {
    return Arrays.copyOf(encoder.inputs(), encoder.dataBits());
  }

  private static int[] sorted(int[] bits) {
    return Arrays.stream(bits).sorted().toArray();
  }

  /** A WNRA user's codewords go through the same stages, one after the other. */
  private void addSymbolStages() {
    List<WnraCode> levels = levelsOf(0).stream().map(WnraEncoder::code).toList();
    int width = levels.get(0).field().bits();
    int capacity = levels.stream().mapToInt(WnraCode::dataSymbols).sum() * width;
    stages.add(new Packer(1, width, design.link().scheme().frame(), capacity));
    stages.add(new Repeater(levels));
    stages.add(listed(width, this::copyOrder));
    stages.add(new Accumulator(width, levels.get(0).steps()));
    stages.add(listed(width, this::sentOrder));
  }

  private List<WnraEncoder> levelsOf(int user) {
    List<WnraEncoder> all = air.symbolEncoders();
    int levels = all.size() / design.users();
    return all.subList(user * levels, (user + 1) * levels);
  }

  private int[] copyOrder(int user) {
    List<WnraEncoder> levels = levelsOf(user);
    int steps = levels.get(0).code().steps();
    int[] order = new int[levels.size() * steps];
    for (int at = 0; at < order.length; at++) {
      WnraCode code = levels.get(at / steps).code();
      int copy = at % steps;
      order[at - copy + code.step(copy / code.repeats(), copy % code.repeats())] = at;
    }
    return order;
  }

  /** Code bits are numbered in the order in which they are made. */
  private int[] sentOrder(int user) {
    int width = levelsOf(user).get(0).code().field().bits();
    int[] sent = air.codeword(user);
    int[] numbers = sorted(sent);
    return IntStream.range(0, sent.length / width)
        .map(at -> Arrays.binarySearch(numbers, sent[at * width]) / width)
        .toArray();
  }

  private Reorderer listed(int width, IntFunction<int[]> orderOfUser) {
    List<Permutation> orders =
        IntStream.range(0, design.users()).mapToObj(orderOfUser).map(Permutation::new).toList();
    InterleaverBlock block =
        new InterleaverBlock(
            new ListedInterleaver(orders.get(0)), orders, Format.unsigned(width, 0));
    return new Reorderer(new InterleaverView(block), List.of(true), width, List.of());
  }
}
