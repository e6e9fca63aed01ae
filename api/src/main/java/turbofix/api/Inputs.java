package turbofix.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.testbench.samples.BlockInputs;

/**
 * What a {@link Block} is given for one frame: stored integers by port, a user, and flags. It is
 * immutable, so each {@code with} method returns a new one. The block checks it when it runs.
 */
public final class Inputs {
  private final BlockInputs given;

  Inputs(BlockInputs given) {
    this.given = given;
  }

  /**
   * Starts a frame, for user 0 and with no flag set.
   *
   * @param port the name of an input
   * @param values its stored integers
   * @return a frame with that input alone
   */
  public static Inputs of(String port, int[] values) {
    return new Inputs(new BlockInputs(Map.of(), 0, Map.of())).with(port, values);
  }

  /**
   * Adds or replaces an input.
   *
   * @param port its name
   * @param values its stored integers
   * @return the new frame
   */
  public Inputs with(String port, int[] values) {
    return new Inputs(
        new BlockInputs(plus(given.values(), port, values.clone()), user(), given.flags()));
  }

  /**
   * Says whose frame this is, which picks an interleaver's permutation or a decoder's kept state.
   *
   * @param user from 0, and below {@link Block#users()}
   * @return the new frame
   */
  public Inputs withUser(int user) {
    return new Inputs(new BlockInputs(given.values(), user, given.flags()));
  }

  /**
   * Sets one of the block's {@link Block#flags()}. {@code first} is true unless it is set: the
   * frame is a codeword's first iteration. Any other flag is false unless it is set, such as {@code
   * inverse}, which makes an interleaver deinterleave.
   *
   * @param flag its name
   * @param value its value for this frame
   * @return the new frame
   */
  public Inputs withFlag(String flag, boolean value) {
    return new Inputs(new BlockInputs(given.values(), user(), plus(given.flags(), flag, value)));
  }

  private static <T> Map<String, T> plus(Map<String, T> map, String name, T value) {
    Map<String, T> more = new LinkedHashMap<>(map);
    more.put(Objects.requireNonNull(name), value);
    return more;
  }

  /** {@return the names of the inputs that it holds} */
  public List<String> ports() {
    return List.copyOf(given.values().keySet());
  }

  /**
   * Gives one input.
   *
   * @param port its name
   * @return its stored integers
   * @throws BadInputException if it holds no such input
   */
  public int[] get(String port) {
    return Names.get(given.values(), "input", port).clone();
  }

  /** {@return whose frame it is} */
  public int user() {
    return given.user();
  }

  /**
   * Gives a flag. The inputs of a {@link TestVector} set every flag of their block.
   *
   * @param flag its name
   * @return its value
   * @throws BadInputException if it has not been set
   */
  public boolean flag(String flag) {
    return Names.get(given.flags(), "flag", flag);
  }

  BlockInputs given() {
    return given;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Inputs that
        && user() == that.user()
        && given.flags().equals(that.given.flags())
        && Words.of(given.values()).equals(Words.of(that.given.values()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(Words.of(given.values()), user(), given.flags());
  }

  @Override
  public String toString() {
    return Words.text(given.values()) + ", user " + user() + ", flags " + given.flags();
  }
}
