package turbofix.internal.testbench.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import turbofix.internal.testbench.Designs;
import turbofix.internal.testbench.subjects.FrameInfo;
import turbofix.internal.testbench.vectors.BlockVectors;

/** Under {@code +quick}, the receiver takes its first frames and the flagged ones. */
class FlaggedFramesTest {
  private static final int SIZE = 12;

  @TempDir Path out;

  private void flipFirstDecision(int frame) throws IOException {
    Path file = out.resolve("vectors/core/decision.hex");
    List<String> words = new ArrayList<>(Files.readAllLines(file));
    int at = frame * SIZE * 2;
    words.set(at, words.get(at).equals("0") ? "1" : "0");
    Files.write(file, words);
  }

  @Test
  void laterFramesCountOnlyIfFlagged() throws IOException {
    BlockVectors written = Designs.smallReceiver().generate(out, false).vectors().get("receiver");
    Path list = out.resolve("vectors/core/frames.hex");
    List<String> lines = new ArrayList<>(Files.readAllLines(list));
    List<FrameInfo> frames = new ArrayList<>();
    for (int frame = 0; frame < written.frames().size(); frame++) {
      boolean flag = List.of(1, 8, 9, 12).contains(frame);
      lines.set(frame + 1, lines.get(frame + 1).replaceFirst(". (.)$", (flag ? 1 : 0) + " $1"));
      frames.add(new FrameInfo("number " + frame, SIZE, 0, flag, true));
    }
    Files.write(list, lines);
    BlockVectors flagged =
        new BlockVectors(
            written.ports(), frames, written.quickFrames(), List.of(), written.reach());
    Make make = Make.in(out).with("PLUSARGS=+resets=1");
    make.build("receiver", Tool.ICARUS);

    flipFirstDecision(10);
    assertThat(make.check("receiver", Tool.ICARUS, flagged).detail())
        .startsWith("9 frames, 108 words");

    flipFirstDecision(12);
    assertThat(make.check("receiver", Tool.ICARUS, flagged).detail())
        .startsWith("frame 12 (number 12), signal decision, index 0");
  }
}
