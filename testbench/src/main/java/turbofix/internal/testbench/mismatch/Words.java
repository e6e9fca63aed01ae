package turbofix.internal.testbench.mismatch;

import java.util.List;

/** A stream of stored integers: what the model expects, or what a simulation gave. */
public interface Words extends AutoCloseable {
  /** Stands for a word with an X or Z bit. It equals no word, not even itself. */
  long UNKNOWN = Long.MIN_VALUE;

  /** Moves to the next word, if there is one. */
  boolean next();

  long value();

  /** Where the word is, such as "dump.txt:12". */
  String place();

  /** The bits of a word, or 0 if they are those of its format. */
  default int width() {
    return 0;
  }

  /** Whether the words are written as bits, and so have no sign but that of their format. */
  default boolean spellsBits() {
    return true;
  }

  /** Where the words come from, and how they are read. */
  default String reading() {
    return "";
  }

  /** What was passed over. Ask at the end. */
  default List<String> notes() {
    return List.of();
  }

  /** Refuses words among which there seems to be a time, an index or a gap. */
  default void requireOnlyValues() {}

  @Override
  default void close() {}

  /** Streams words that are already in memory. */
  static Words of(long... values) {
    return new Words() {
      private int index = -1;

      @Override
      public boolean next() {
        index = Math.min(index + 1, values.length);
        return index < values.length;
      }

      @Override
      public long value() {
        return values[index];
      }

      @Override
      public String place() {
        return "word " + index;
      }
    };
  }
}
