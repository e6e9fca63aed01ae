package turbofix.internal.study.counts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Burst;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.runner.FrameResult;

/** What the models made of the frames at one Eb/N0. Each has run them from frame 0 on. */
public final class PointCounts {
  private static final int CURVES = Curve.values().length;
  private static final int PAIRS = CURVES * (CURVES - 1) / 2;

  private final double ebn0Db;
  private final ModelCounts[] counts = new ModelCounts[CURVES];
  private final PairSums[] bitPairs = new PairSums[PAIRS];
  private final PairSums[] codewordPairs = new PairSums[PAIRS];

  public PointCounts(Design design, double ebn0Db) {
    this.ebn0Db = ebn0Db;
    Arrays.setAll(counts, curve -> new ModelCounts(design));
    Arrays.setAll(bitPairs, pair -> new PairSums(Burst.of(design)));
    Arrays.setAll(codewordPairs, pair -> new PairSums(Burst.of(design)));
  }

  /** The first frame that some of these curves have not yet run side by side. */
  public long nextFrame(List<Curve> curves) {
    long next = Long.MAX_VALUE;
    for (int i = 0; i < curves.size(); i++) {
      next = Math.min(next, frames(curves.get(i)));
      for (int j = 0; j < i; j++) {
        next = Math.min(next, bitPairs[pair(curves.get(j), curves.get(i))].frames());
      }
    }
    return next;
  }

  /**
   * Adds {@link #nextFrame}, with a result for each curve, in the curves' natural order. A curve
   * that has had this frame before does not count it again.
   */
  public void add(List<Curve> curves, FrameResult... results) {
    long frame = nextFrame(curves);
    int last = results[0].bitErrors().length - 1;
    for (int i = 0; i < results.length; i++) {
      if (frames(curves.get(i)) == frame) {
        of(curves.get(i)).add(results[i]);
      }
      for (int j = 0; j < i; j++) {
        int pair = pair(curves.get(j), curves.get(i));
        if (bitPairs[pair].frames() == frame) {
          long index = results[i].frame();
          bitPairs[pair].add(index, results[j].bitErrors()[last], results[i].bitErrors()[last]);
          codewordPairs[pair].add(
              index, results[j].codewordErrors()[last], results[i].codewordErrors()[last]);
        }
      }
    }
  }

  /** The same for a range that starts there, and ends by {@link #nextEdge}. */
  public void add(List<Curve> curves, List<RangeSum> sums) {
    long frame = nextFrame(curves);
    for (int i = 0; i < sums.size(); i++) {
      if (frames(curves.get(i)) == frame) {
        of(curves.get(i)).append(sums.get(i).counts());
      }
      for (int j = 0; j < i; j++) {
        int pair = pair(curves.get(j), curves.get(i));
        if (bitPairs[pair].frames() == frame) {
          bitPairs[pair].append(sums.get(j).pairedWith(sums.get(i), RangeSum.Failure::bits));
          codewordPairs[pair].append(
              sums.get(j).pairedWith(sums.get(i), RangeSum.Failure::codewords));
        }
      }
    }
  }

  /** The next frame past {@link #nextFrame} at which any of these counts ends. */
  public long nextEdge(List<Curve> curves) {
    long next = nextFrame(curves);
    return LongStream.concat(
            curves.stream().mapToLong(this::frames),
            Arrays.stream(bitPairs).mapToLong(PairSums::frames))
        .filter(edge -> edge > next)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /** Adds the counts of the frames that follow these, where all curves ran side by side. */
  public void append(PointCounts later) {
    for (int curve = 0; curve < CURVES; curve++) {
      counts[curve].append(later.counts[curve]);
    }
    for (int pair = 0; pair < PAIRS; pair++) {
      bitPairs[pair].append(later.bitPairs[pair]);
      codewordPairs[pair].append(later.codewordPairs[pair]);
    }
  }

  /** Restores only onto an earlier state of the same counts. */
  void transfer(Tape tape) {
    for (ModelCounts curve : counts) {
      curve.transfer(tape);
    }
    for (int pair = 0; pair < PAIRS; pair++) {
      bitPairs[pair].transfer(tape);
      codewordPairs[pair].transfer(tape);
    }
  }

  public double ebn0Db() {
    return ebn0Db;
  }

  /** The most frames that any model has run here. */
  public long frames() {
    return Arrays.stream(Curve.values()).mapToLong(this::frames).max().orElseThrow();
  }

  /** The curves that have run here. */
  public List<Curve> curves() {
    return Arrays.stream(Curve.values()).filter(curve -> frames(curve) > 0).toList();
  }

  public long frames(Curve curve) {
    return of(curve).frames();
  }

  public ModelCounts of(Model model) {
    return of(Curve.of(model));
  }

  public ModelCounts of(Curve curve) {
    return counts[curve.ordinal()];
  }

  /** See {@link PairSums#comoment}. */
  double comoment(Curve one, Curve other, Target target) {
    if (one.compareTo(other) > 0) {
      return comoment(other, one, target);
    }
    PairSums[] pairs = target.kind() == Target.Kind.BER ? bitPairs : codewordPairs;
    return pairs[pair(one, other)].comoment(target.count(this, one), target.count(this, other));
  }

  public long wrongFrames(Curve curve) {
    return of(curve).finalBits().wrongFrames();
  }

  long fewestFrameErrors(List<Curve> curves) {
    long fewest = Long.MAX_VALUE;
    for (Curve curve : curves) {
      fewest = Math.min(fewest, wrongFrames(curve));
    }
    return fewest;
  }

  private static int pair(Curve earlier, Curve later) {
    return later.ordinal() * (later.ordinal() - 1) / 2 + earlier.ordinal();
  }

  /** The data bits of a frame, over all users. */
  public static int frameBits(Design design) {
    return design.users() * design.link().dataBits();
  }
}
