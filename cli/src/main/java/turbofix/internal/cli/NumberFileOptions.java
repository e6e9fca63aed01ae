package turbofix.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.numbers.NumberOptions;
import turbofix.internal.files.numbers.NumberOptions.DecimalMark;
import turbofix.internal.files.numbers.Radix;
import turbofix.internal.files.numbers.Sampling;

/** The flags that settle what a file of numbers leaves open. Its reader's errors name them. */
final class NumberFileOptions {
  @Option(
      names = "--radix",
      paramLabel = "RADIX",
      description =
          "How numbers without a prefix are spelled: hex, binary, octal, decimal, unsigned (a"
              + " word's bits in decimal) or real.")
  private @Nullable Radix radix;

  @Option(
      names = "--column",
      paramLabel = "NAME|N",
      split = ",",
      description =
          "The columns to read from each row, by name or from 1, or all; or an array's name.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "The lines above the values (default: those that are plainly titles).")
  private @Nullable Integer skipLines;

  @Option(
      names = "--ignore",
      paramLabel = "TEXT",
      description = "Drops the lines that contain TEXT. May be repeated.")
  private List<String> ignore = new ArrayList<>();

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Says whether 1,5 is two values or one.")
  private @Nullable DecimalMark decimalMark;

  @Option(
      names = "--width",
      paramLabel = "BITS",
      description = "The width of the file's words, where it is not that of their format.")
  private @Nullable Integer width;

  @Option(
      names = "--raw",
      paramLabel = "TYPE",
      description =
          "The type of a raw binary file, such as int8, int16, int16be, float32 or complex64.")
  private @Nullable String raw;

  @Option(
      names = "--pack",
      paramLabel = "N|bits",
      description =
          "Each word holds N values, lowest first (N:high for the highest first, Nx8 for values of 8"
              + " bits); or is a string of bits, from the left.")
  private @Nullable String pack;

  @Option(
      names = "--clock",
      paramLabel = "SIGNAL",
      description =
          "Samples a VCD on this signal's rising edge; '!clk' is the falling one, and none each time unit.")
  private @Nullable String clock;

  @Option(
      names = "--valid",
      paramLabel = "SIGNAL",
      split = ",",
      description =
          "Samples a VCD or a table only while this is high; '!rst' is low. May be repeated.")
  private List<String> valid = new ArrayList<>();

  @Option(names = "--ready", paramLabel = "SIGNAL", description = "Likewise.")
  private List<String> ready = new ArrayList<>();

  NumberOptions options() {
    return new NumberOptions(radix, columns, skipLines, ignore, decimalMark, width, null, "--")
        .withStorage(raw, pack)
        .withSampling(new Sampling(clock, Stream.concat(valid.stream(), ready.stream()).toList()));
  }
}
