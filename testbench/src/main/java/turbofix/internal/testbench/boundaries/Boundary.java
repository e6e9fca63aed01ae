package turbofix.internal.testbench.boundaries;

/** A class of values that nearly right hardware gets wrong. */
interface Boundary {
  /** In words, such as "negative tie". */
  String name();

  /** Whether reports list it. The others are sought too, but most of them cannot occur. */
  boolean isListed();

  /** Zero for a value of the class; otherwise, smaller for one that is nearer. */
  double distance(Value value);

  /** How often to add {@code slope} to the exact value to bring it into the class; 0 if never. */
  default long stepsInto(Value value, long slope) {
    return 0;
  }

  /** What such hardware would store for a value of the class. */
  long wrong(Value value);
}
