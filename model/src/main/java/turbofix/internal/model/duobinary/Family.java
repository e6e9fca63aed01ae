package turbofix.internal.model.duobinary;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import turbofix.internal.model.DesignException;
import turbofix.internal.model.code.Offered;
import turbofix.internal.model.code.Rate;
import turbofix.internal.model.interleaver.Permutation;

/**
 * The duo-binary turbo codes of three standards. A row of a table has the couples of a frame, N,
 * and then its permutation's parameters. The tables are those of AFF3CT, D. Shekhalev's FEC cores
 * and the Coded Modulation Library.
 */
public enum Family {
  DVB_RCS(
      "DVB-RCS",
      """
      48,11,24,0,24 64,7,34,32,2 212,13,106,108,2 220,23,112,4,116 228,17,116,72,188
      424,11,6,8,2 432,13,0,4,8 440,13,10,4,2 752,19,376,224,600 848,19,2,16,6
      856,19,428,224,652 864,19,2,16,6
      """,
      "1/3,1,1 2/5,1,10 1/2,1,0 2/3,10,0 3/4,100,0 4/5,1000,0 6/7,100000,0"),
  DVB_RCS2(
      "DVB-RCS2",
      """
      56,9,2,2,8,0 152,17,9,5,14,1 204,23,10,5,0,0 220,23,6,10,4,0 236,23,10,2,11,1
      248,23,6,8,1,1 276,25,1,1,2,0 336,23,8,1,4,1 340,23,6,13,10,0 372,25,1,7,2,1
      384,25,1,2,0,1 400,23,10,8,2,1 432,29,1,4,1,1 460,29,6,5,0,0 492,31,0,3,1,0 512,31,1,1,2,1
      520,31,0,1,2,0 576,31,0,0,0,0 680,33,9,15,3,1 700,37,0,2,0,2 752,37,1,3,4,2
      768,37,6,1,15,0 776,39,7,0,0,0 1024,45,1,1,4,0 1056,43,0,0,6,2 1192,49,0,3,5,0
      1228,49,0,6,0,1 1332,49,0,5,0,5 1420,53,1,4,6,2 1600,53,1,10,7,1 1752,59,1,1,2,1
      1776,59,3,8,5,1 2156,65,0,3,7,0 2396,81,1,2,5,2
      """,
      """
      1/3,1,1 1/2,1,0 2/3,10,0 3/4,101000,0 4/5,1000,0 5/6,10001000100010000000,0
      6/7,100010000000,0 7/8,1000100000001000000010000000,0
      """),
  /** All its rates take their bits from those of rate 1/2. */
  WIMAX(
      "WiMAX",
      """
      24,5,0,0,0 36,11,18,0,18 48,13,24,0,24 72,11,6,0,6 96,7,48,24,72 108,11,54,56,2
      120,13,60,0,60 144,17,74,72,2 180,11,90,0,90 192,11,96,48,144 216,13,108,0,108
      240,13,120,60,180 480,53,62,12,2 960,43,64,300,824 1440,43,720,360,540 1920,31,8,24,16
      2400,53,66,24,2
      """,
      "1/2,1,0 2/3,1,0 3/4,1,0 5/6,1,0");

  private static final int PHASES = 4;

  private final String title;
  private final String sizes;
  private final String rates;

  /** A row of {@code rates} has a rate, and its puncturing patterns for Y and for W. */
  Family(String title, String sizes, String rates) {
    this.title = title;
    this.sizes = sizes;
    this.rates = rates;
  }

  public CoupleCode code() {
    return this == DVB_RCS2 ? CoupleCode.SIXTEEN_STATES : CoupleCode.EIGHT_STATES;
  }

  /** The puncturing patterns of Y and of W, where 1 is sent. */
  List<String> patterns(Rate rate) {
    Map<Rate, List<String>> all = table(rates, Rate::of);
    return all.getOrDefault(Offered.rate(title, rate, all.keySet()), List.of());
  }

  /**
   * The order in which the second encoder takes the couples. With no parameters, the standard's
   * serve.
   */
  public Permutation permutation(int frame, List<Integer> own) {
    Map<Integer, List<String>> all = table(sizes, couples -> 2 * Integer.parseInt(couples));
    List<Integer> parameters =
        !own.isEmpty()
            ? requireUsable(frame, own)
            : all.getOrDefault(Offered.size(title, frame, all.keySet()), List.of()).stream()
                .map(Integer::valueOf)
                .toList();
    int couples = frame / 2;
    long[] p = parameters.stream().mapToLong(it -> it).toArray();
    long[] offsets =
        this == DVB_RCS2
            ? new long[] {
              3, 3 + 4 * p[2], 3 + 4 * (p[1] * p[0] + p[3]), 3 + 4 * (p[1] * p[0] + p[4])
            }
            : new long[] {1, 1 + couples / 2 + p[1], 1 + p[2], 1 + couples / 2 + p[3]};
    int[] order =
        IntStream.range(0, couples)
            .map(j -> (int) ((p[0] * j + offsets[j % PHASES]) % couples))
            .toArray();
    String context = "with %s for %s couples".formatted(parameters, couples);
    Permutation permutation =
        DesignException.about("duobinary.permutation", context, () -> new Permutation(order));
    if (IntStream.range(0, couples).anyMatch(j -> (order[j] + j) % 2 == 0)) {
      throw new DesignException(
          "duobinary.permutation",
          context + ", an even place takes an even couple; P must be odd, and P1 to P3 even");
    }
    return permutation;
  }

  private List<Integer> requireUsable(int frame, List<Integer> own) {
    List<String> names =
        this == DVB_RCS2 ? List.of("P", "Q0", "Q1", "Q2", "Q3") : List.of("P", "P1", "P2", "P3");
    if (own.size() != names.size()) {
      throw new DesignException(
          "duobinary.permutation",
          "%s's permutation takes %s numbers, %s".formatted(title, names.size(), names));
    }
    int step = 2 * PHASES;
    List<Integer> near =
        IntStream.rangeClosed(frame / step - 1, frame / step + 2)
            .filter(it -> it > 0 && it % code().period() != 0)
            .mapToObj(it -> it * step)
            .toList();
    Offered.size(
        "a circular code, whose couples are a multiple of 4 but not of %s,"
            .formatted(code().period()),
        frame,
        near);
    return own;
  }

  private static <K> Map<K, List<String>> table(String rows, Function<String, K> key) {
    return Stream.of(rows.strip().split("\\s+"))
        .map(row -> List.of(row.split(",")))
        .collect(Collectors.toMap(row -> key.apply(row.get(0)), row -> row.subList(1, row.size())));
  }
}
