package turbofix.internal.language;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.decoder.DecoderSpec;
import turbofix.internal.model.interleaver.InterleaverBlock;

/** Shorthands for the tests of the language. */
final class Designs {
  static final Path SHIPPED = Path.of("..", "designs");

  private Designs() {}

  static LoadedDesign parse(String text, String... overrides) {
    return DesignFile.parse("a.tfx", text, List.of(overrides));
  }

  static LoadedDesign shipped(String name, String... overrides) {
    return DesignFile.load(SHIPPED.resolve(name + ".tfx"), List.of(overrides));
  }

  static List<String> shippedNames() throws IOException {
    try (Stream<Path> files = Files.list(SHIPPED)) {
      return files.map(file -> file.getFileName().toString().replace(".tfx", "")).sorted().toList();
    }
  }

  static DecoderSpec decoder(LoadedDesign loaded, String block) {
    return (DecoderSpec) loaded.design().blocks().get(block);
  }

  static int[] permutation(LoadedDesign loaded) {
    InterleaverBlock block = (InterleaverBlock) loaded.design().blocks().get("interleaver");
    return block.permutations().get(0).toArray();
  }

  /** Returns a truncated recursive systematic code from octal polynomials. */
  static ConvolutionalCode recursive(String feedback, String forward) {
    return new ConvolutionalCode(
        Polynomial.ofOctal(feedback), List.of(Polynomial.ofOctal(forward)), true, Ending.TRUNCATED);
  }

  /** Each standard has a shipped design of its receiver's name. */
  static boolean isStandard(String name) {
    return Keywords.find(Receiver.class, name).filter(it -> it.code.isStandard()).isPresent();
  }

  /** Those whose code and medium leave the frame and the users free. */
  static List<String> flexibleNames() throws IOException {
    Set<String> bound =
        Set.of("blind-long-code", "carrier-sensing", "direction-finding", "multiple-descriptions");
    return shippedNames().stream().filter(it -> !bound.contains(it) && !isStandard(it)).toList();
  }
}
