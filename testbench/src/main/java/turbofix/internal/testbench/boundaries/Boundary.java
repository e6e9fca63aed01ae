package turbofix.internal.testbench.boundaries;

/** A class of values that nearly right hardware gets wrong. */
interface Boundary {
  /** In words, such as "negative tie". */
  String name();

  /** Whether reports list it. The others are sought too, but most of them cannot occur. */
  boolean isListed();

  /** Zero for a value of the class; otherwise, smaller for one that is nearer. */
  double distance(Value value);

  /** What such hardware would store for a value of the class. */
  long wrong(Value value);
}
