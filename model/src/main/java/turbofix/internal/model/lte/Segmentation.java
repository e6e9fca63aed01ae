package turbofix.internal.model.lte;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.interleaver.QppInterleaver;

/**
 * How a transport block is cut into code blocks: 3GPP TS 36.212, 5.1.2.
 *
 * @param sizes of the code blocks, each with its own CRC if there are several
 * @param fillers the zeros that open the first
 */
public record Segmentation(List<Integer> sizes, int fillers) {
  public static final int LARGEST = 6144;

  /** For a transport block of so many bits, its CRC included. */
  public static Segmentation of(int bits) {
    int check = Crc.CRC24B.length();
    int count = bits <= LARGEST ? 1 : -Math.floorDiv(-bits, LARGEST - check);
    int total = bits + (count > 1 ? count * check : 0);
    TreeSet<Integer> all = new TreeSet<>(QppInterleaver.LTE.sizesUpTo(LARGEST));
    int large = all.tailSet(-Math.floorDiv(-total, count)).first();
    int small = count > 1 ? all.headSet(large).last() : 0;
    int smallOnes = count > 1 ? (count * large - total) / (large - small) : 0;
    List<Integer> sizes =
        IntStream.range(0, count).mapToObj(block -> block < smallOnes ? small : large).toList();
    return new Segmentation(sizes, sizes.stream().mapToInt(it -> it).sum() - total);
  }

  public int count() {
    return sizes.size();
  }

  /** What each code block ends in. */
  public Crc check() {
    return count() > 1 ? Crc.CRC24B : Crc.NONE;
  }

  int fillersOf(int block) {
    return block == 0 ? fillers : 0;
  }

  /** The bits of the code blocks ahead of one. */
  int before(int block) {
    return sizes.subList(0, block).stream().mapToInt(it -> it).sum();
  }

  /** Where a code block's bit 0 lies in the transport block; fillers lie ahead of that. */
  int start(int block) {
    return before(block) - block * check().length() - fillers;
  }

  /** A code block's bits ahead of its own CRC. */
  int checked(int block) {
    return sizes.get(block) - check().length();
  }
}
