package turbofix.internal.testbench.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.files.NumberRanges;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.receiver.Design;

/** Whether each frame's decisions pass the design's CRC, user by user. */
public final class CrcResults {
  private static final int MOST_SHOWN = 20;

  private final Crc crc;
  private final int frameBits;
  private final List<List<Boolean>> frames = new ArrayList<>();

  CrcResults(Design design) {
    crc = design.link().crc();
    frameBits = design.link().scheme().frame();
  }

  /** Takes a frame's decisions, by user and then bit. */
  void add(long[] decisions) {
    if (crc != Crc.NONE) {
      frames.add(
          IntStream.range(0, decisions.length / frameBits)
              .mapToObj(user -> crc.failures(decisions, user * frameBits, frameBits) == 0)
              .toList());
    }
  }

  /** By frame, then user. Empty if the design has no CRC, or only a block ran. */
  List<List<Boolean>> byFrame() {
    return frames;
  }

  /** A line for the user, if any frame was checked. */
  public Optional<String> summary() {
    if (frames.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> failed =
        IntStream.range(0, frames.size())
            .filter(i -> frames.get(i).contains(false))
            .boxed()
            .toList();
    String count = "CRC: %s of %s pass".formatted(frames.size() - failed.size(), frames.size());
    List<String> ranges = NumberRanges.of(failed);
    String shown = ranges.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "));
    return Optional.of(
        failed.isEmpty()
            ? count
            : "%s; it fails in %s %s%s"
                .formatted(
                    count,
                    failed.size() == 1 ? "frame" : "frames",
                    shown,
                    ranges.size() > MOST_SHOWN ? " and more, which the manifest lists" : ""));
  }
}
