package turbofix.internal.model.detector;

import java.util.ArrayList;
import java.util.List;
import turbofix.internal.model.step.Frames;
import turbofix.internal.model.step.Patterns.Pattern;
import turbofix.internal.model.step.Words;

/** The test frames of the detector of LLRs. */
record LlrCorners(Detector detector, Frames frames) {
  private static final int RANDOM_MATRICES = 96;
  private static final int MAX_SWEPT_PRIOR = 128;

  /** Takes the matrix of a real channel, for the frames that need a sound one. */
  List<Words> all(int[] sound) {
    List<Words> corners = new ArrayList<>();
    for (Pattern pattern : Pattern.values()) {
      String name = pattern.description();
      int[] extreme = matrix(pattern);
      corners.add(frame(pattern, name, Frames.SHORT, sound));
      corners.add(frame(pattern, name + ", also in the matrix", 2, extreme));
      corners.add(frame(Pattern.ANY_SIZE, "matrix: " + name, Frames.SHORT, extreme));
    }
    for (int i = 0; i < RANDOM_MATRICES; i++) {
      corners.add(frame(Pattern.ANY_SIZE, "random matrix", 1 + i % 2, pivots()));
    }
    corners.addAll(priorSweep(sound));
    corners.addAll(new TellingWords(detector, frames.patterns()).find(() -> anyMatrix(sound)));
    return corners;
  }

  private int[] anyMatrix(int[] sound) {
    return switch (frames.patterns().below(4)) {
      case 0 -> sound;
      case 1 -> pivots();
      case 2 -> matrix(Pattern.ANY_SIZE);
      default -> matrix(Pattern.FULL_RANGE);
    };
  }

  private int[] matrix(Pattern pattern) {
    return frames
        .patterns()
        .values(pattern, detector.spec().matrix(), detector.spec().matrixEntries());
  }

  /** A matrix with a positive diagonal of any size, so that pivots cover the reciprocal's table. */
  private int[] pivots() {
    DetectorSpec spec = detector.spec();
    int[] matrix = matrix(Pattern.ANY_SIZE);
    int[] diagonal = frames.patterns().values(Pattern.FULL_RANGE, spec.matrix(), spec.users());
    for (int k = 0; k < spec.users(); k++) {
      int positive = diagonal[k] < 0 ? ~diagonal[k] : diagonal[k];
      matrix[spec.matrixIndex(k, k)] =
          positive >> frames.patterns().below(spec.matrix().width() / 2);
    }
    return matrix;
  }

  /** Takes every user through the soft-symbol and variance tables, with both signs. */
  private List<Words> priorSweep(int[] matrix) {
    DetectorSpec spec = detector.spec();
    int reach =
        Math.max(spec.llrs().soft().entries().size(), spec.llrs().variance().entries().size());
    int largest = (int) Math.min(reach, spec.llrs().prior().max());
    int stride = 1 + largest / MAX_SWEPT_PRIOR;
    int count = 2 * (largest / stride) + 1;
    List<Words> sweep = new ArrayList<>();
    for (int done = 0; done < count; done += sweep.get(sweep.size() - 1).steps()) {
      Words frame = frame(Pattern.ANY_SIZE, "prior sweep", count - done, matrix);
      int[] prior = frame.input("prior");
      for (int i = 0; i < prior.length; i++) {
        int place = (done + i / spec.users() + i % spec.users() * count / spec.users()) % count;
        prior[i] = (place - count / 2) * stride;
      }
      sweep.add(frame);
    }
    return sweep;
  }

  private Words frame(Pattern pattern, String name, int steps, int[] matrix) {
    Words frame = frames.fill(pattern, name, steps, false);
    frame.inputs().put("matrix", matrix);
    return frame;
  }
}
