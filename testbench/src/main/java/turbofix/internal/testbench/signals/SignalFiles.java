package turbofix.internal.testbench.signals;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.testbench.subjects.FrameInfo;

/** One block's folder, with a file for each signal. */
public final class SignalFiles implements Closeable {
  private final Path folder;
  private final Export export;
  private final Map<String, SignalFile> files = new LinkedHashMap<>();

  public SignalFiles(Path folder, List<FileSpec> specs, Export export) throws IOException {
    this.folder = folder;
    this.export = export;
    Files.createDirectories(folder);
    for (FileSpec spec : specs) {
      files.put(spec.signal(), new SignalFile(folder, spec, export));
    }
    writeSign(specs);
  }

  /** The testbenches read the words with scanf, so the files themselves can hold no comment. */
  private void writeSign(List<FileSpec> specs) throws IOException {
    if (specs.stream().anyMatch(FileSpec::odd)) {
      Files.writeString(
          folder.resolve("SIGN.txt"),
          export.flipSign()
              ? "In this folder's files, LLR = ln P(1)/P(0): a positive LLR favours bit 1.\n"
              : "In this folder's files, LLR = ln P(0)/P(1): a positive LLR favours bit 0.\n");
    }
  }

  /** Appends a frame, which has values for every signal but the traces. */
  public void append(Map<String, int[]> values) {
    for (SignalFile file : files.values()) {
      if (file.spec().role() != FileSpec.Role.TRACE) {
        file.append(Objects.requireNonNull(values.get(file.spec().signal())));
      }
    }
  }

  public SignalFile get(String signal) {
    return Objects.requireNonNull(files.get(signal));
  }

  /** The files, in dataflow order. */
  public List<SignalFile> all() {
    return List.copyOf(files.values());
  }

  public String folderName() {
    return String.valueOf(folder.getFileName());
  }

  /** Adds the list of frames, which tells a testbench how to cut up the other files. */
  public void writeFrameList(List<FrameInfo> frames) throws IOException {
    StringBuilder list = new StringBuilder(Integer.toHexString(frames.size())).append('\n');
    for (FrameInfo frame : frames) {
      int[] row = row(frame);
      list.append("%x %x %x %x\n".formatted(row[0], row[1], row[2], row[3]));
    }
    Files.writeString(folder.resolve("frames.hex"), list);
    if (export.encoding() == Encoding.C) {
      String order = "each frame's steps, user, flag and tlast";
      FileSpec table =
          FileSpec.perFrame("frames", FileSpec.Role.INPUT, Format.unsigned(31, 0), 4, order, false);
      try (SignalFile header = new SignalFile(folder, table, export)) {
        frames.forEach(frame -> header.append(row(frame)));
      }
    }
  }

  private static int[] row(FrameInfo frame) {
    return new int[] {frame.steps(), frame.user(), frame.flag() ? 1 : 0, frame.tlast() ? 1 : 0};
  }

  @Override
  public void close() throws IOException {
    for (SignalFile file : files.values()) {
      file.close();
    }
  }
}
