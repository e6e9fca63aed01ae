package turbofix.internal.testbench.samples;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.model.engine.Model;
import turbofix.internal.testbench.signals.Export;

/**
 * What to run on a user's own samples.
 *
 * @param ebn0Db the channel's, if the real values of the first input are its samples
 * @param clip whether a real value beyond its format passes the overflow rule, and is no error
 * @param user whose permutation an interleaver uses, unless a list of frames says
 * @param inverse likewise, whether it deinterleaves
 */
public record RunRequest(
    String block,
    Model model,
    List<Input> inputs,
    NumberOptions numbers,
    @Nullable Double ebn0Db,
    boolean clip,
    int user,
    boolean inverse,
    Export export) {
  /** A file of values for a signal; with no name, for the block's first input. */
  public record Input(@Nullable String signal, Path file) {}
}
