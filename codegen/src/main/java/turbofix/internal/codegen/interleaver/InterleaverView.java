package turbofix.internal.codegen.interleaver;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import turbofix.internal.codegen.arithmetic.Bits;
import turbofix.internal.codegen.view.BlockView;
import turbofix.internal.codegen.view.Call;
import turbofix.internal.codegen.view.Part;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.codegen.view.RomTable;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.model.interleaver.BlockInterleaver;
import turbofix.internal.model.interleaver.InterleaverBlock;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.model.interleaver.QppInterleaver;

/** An interleaver, and the way that it comes by its addresses. */
public record InterleaverView(InterleaverBlock spec) implements BlockView {
  private static final Pattern USERS_PART = Pattern.compile("(user(\\d+))_(\\w+)");

  @Override
  public String kind() {
    return "interleaver";
  }

  @Override
  public Ports ports() {
    return new Ports(
        new Ports.Word().add("value", spec.value(), 1).fields(),
        new Ports.Word().add("reordered", spec.value(), 1).fields(),
        spec.size(),
        users(),
        "inverse");
  }

  @Override
  public Call call() {
    return new Call(List.of("user", "inverse"), false, false, false);
  }

  @Override
  public boolean readsLlrs() {
    return false;
  }

  @Override
  public int latency() {
    return spec.size() + 3;
  }

  @Override
  public String latencyFormula() {
    return "N + 3, with frames of N = " + spec.size() + " words";
  }

  @Override
  public String framing() {
    return Ports.FULL_FRAMES + " " + Ports.TUSER_RULE;
  }

  public int users() {
    return spec.permutations().size();
  }

  @Override
  public Part part(String suffix) {
    Matcher own = USERS_PART.matcher(suffix);
    if (own.matches()) {
      List<Permutation> alone = List.of(spec.permutations().get(Integer.parseInt(own.group(2))));
      InterleaverBlock block = new InterleaverBlock(spec.rule(), alone, spec.value());
      return Part.within(own.group(1), new InterleaverView(block), own.group(3));
    }
    return suffix.equals("rom")
        ? RomTable.of(suffix, "the permutation, for each user in turn", ports().stepBits(), rom())
            .part()
        : BlockView.super.part(suffix);
  }

  /**
   * The suffix of the module that gives one user's addresses in a core. That needs all users' at
   * once, and a ROM has one port.
   */
  public String addressesOf(int user) {
    return hasRomForEach() ? "user" + user + "_address" : "address";
  }

  /** What that module's {@code user} is tied to. */
  public String choiceOf(int user) {
    return hasRomForEach() ? "1'b0" : new Syntax().unsigned(user, ports().userBits());
  }

  private boolean hasRomForEach() {
    return users() > 1 && addressing().equals("rom");
  }

  /** {@code qpp} or {@code block} where addresses are computed, and otherwise {@code rom}. */
  public String addressing() {
    if (spec.rule() instanceof QppInterleaver) {
      return "qpp";
    }
    return spec.rule() instanceof BlockInterleaver ? "block" : "rom";
  }

  /** Holds the sum of two addresses, or an address plus the size. */
  public int sumBits() {
    return ports().stepBits() + 1;
  }

  /** By user, the first address. */
  public List<Integer> starts() {
    return spec.permutations().stream().map(it -> it.at(0)).toList();
  }

  /** By user, the distance from the first address to the second. */
  public List<Integer> strides() {
    return spec.permutations().stream().map(it -> stride(it, 0)).toList();
  }

  /** What a QPP's stride grows by at each step: 2 f2. */
  public int strideGrowth() {
    Permutation first = spec.permutations().get(0);
    return Math.floorMod(stride(first, 1) - stride(first, 0), spec.size());
  }

  private int stride(Permutation permutation, int from) {
    int size = spec.size();
    return Math.floorMod(permutation.at((from + 1) % size) - permutation.at(from % size), size);
  }

  /** By user, a block interleaver's columns that are not empty. */
  public List<Integer> columns() {
    BlockInterleaver rule = (BlockInterleaver) spec.rule();
    return IntStream.range(0, users())
        .mapToObj(user -> Math.min(spec.size(), rule.columnsFor(spec.size(), user)))
        .toList();
  }

  /** Every user's permutation, one after the other. */
  public List<Integer> rom() {
    return spec.permutations().stream().flatMap(it -> Arrays.stream(it.toArray()).boxed()).toList();
  }

  public int romSize() {
    return users() * spec.size();
  }

  public int romBits() {
    return Bits.toIndex(romSize());
  }

  /** By user, where the permutation starts in the ROM. */
  public List<Integer> romStarts() {
    return IntStream.range(0, users()).mapToObj(user -> user * spec.size()).toList();
  }

  /** The narrowest C integer that holds an address. */
  public int wordBitsInC() {
    return ports().stepBits() <= Short.SIZE ? Short.SIZE : Integer.SIZE;
  }
}
