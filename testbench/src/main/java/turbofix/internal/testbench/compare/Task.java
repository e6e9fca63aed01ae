package turbofix.internal.testbench.compare;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import turbofix.internal.files.numbers.Columns;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.testbench.mismatch.Shape;
import turbofix.internal.testbench.mismatch.StreamComparison.Rules;
import turbofix.internal.testbench.mismatch.Words;

/**
 * One signal to compare.
 *
 * @param signal null where there is no manifest
 * @param expected opens the expected words
 * @param reading how to read the dump; its columns may be a waveform's signals
 */
record Task(
    String name,
    @Nullable Signal signal,
    Shape shape,
    Rules rules,
    Supplier<Words> expected,
    Path dump,
    NumberOptions reading,
    Columns columns) {}
