package turbofix.internal.model.lanes;

/** What a value of a loop body is computed by. Equal operations on equal operands are shared. */
sealed interface Operation {
  /** The same number in every lane: an integer, or the bits of a double. */
  record Constant(long bits) implements Operation {}

  /** A place in an array. */
  sealed interface Access extends Operation {
    LaneArray array();

    Index index();
  }

  record Load(LaneArray array, Index index) implements Access {}

  /** One element in every lane. */
  record Broadcast(LaneArray array, Index index) implements Access {}

  /** The low half of a long, shifted right, in every lane. */
  record Word(LaneArray array, Index index, Index shift) implements Access {}

  /** A vector that the step before left. */
  record State(int position) implements Operation {}

  /** A unary or binary operator of the Vector API, by its name there. */
  record Lanewise(String operator) implements Operation {}

  record Shift(String operator, int places) implements Operation {}

  /** The same numbers in another type. */
  record Convert() implements Operation {}

  /** The same bits in another type. */
  record Reinterpret() implements Operation {}

  /** Each piece of the operand, of the table's type, chooses among the table's one vector. */
  record Select(LaneArray table) implements Operation {}

  /** A look-up in a long table, one lane at a time. */
  record LookUp(LaneArray table) implements Operation {}

  /** The operand itself, with a narrower range. */
  record Assume(Range range) implements Operation {}

  record Store(LaneArray array, Index index) implements Access {}

  /** Leaves a vector for the next step. */
  record Carry(int position) implements Operation {}

  /** What it does to one of the equal parts of its vectors, which have so many lanes each. */
  default Operation piece(int part, int parts, int lanes) {
    if (this instanceof Load load) {
      return new Load(load.array, load.index.plus(part * lanes));
    }
    if (this instanceof Store store) {
      return new Store(store.array, store.index.plus(part * lanes));
    }
    if (this instanceof State state) {
      return new State(state.position * parts + part);
    }
    return this instanceof Carry carry ? new Carry(carry.position * parts + part) : this;
  }

  /** Whether it has no operands, and is cheaper to repeat than to keep. */
  default boolean isLeaf() {
    return this instanceof Constant
        || this instanceof Load
        || this instanceof Broadcast
        || this instanceof Word
        || this instanceof State;
  }
}
