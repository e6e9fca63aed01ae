package turbofix.internal.study.counts;

/** Two receivers' errors over the frames that they ran side by side, from frame 0 on. */
final class PairSums {
  private long frames;
  private long first;
  private long second;
  private double products;

  void add(int firstErrors, int secondErrors) {
    frames++;
    first += firstErrors;
    second += secondErrors;
    products += (double) firstErrors * secondErrors;
  }

  void addClean(long count) {
    frames += count;
  }

  void append(PairSums later) {
    frames += later.frames;
    first += later.first;
    second += later.second;
    products += later.products;
  }

  void transfer(Tape tape) {
    frames = tape.whole(frames);
    first = tape.whole(first);
    second = tape.whole(second);
    products = tape.real(products);
  }

  long frames() {
    return frames;
  }

  /** The sum of the products of both counts' distances from their means over all their frames. */
  double comoment(ErrorCount ofFirst, ErrorCount ofSecond) {
    double firstMean = (double) ofFirst.errors() / ofFirst.frames();
    double secondMean = (double) ofSecond.errors() / ofSecond.frames();
    return products - firstMean * second - secondMean * first + firstMean * secondMean * frames;
  }
}
