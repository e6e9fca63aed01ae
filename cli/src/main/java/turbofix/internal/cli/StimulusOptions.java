package turbofix.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import turbofix.internal.files.InputException;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.testbench.vectors.ChannelFrame;
import turbofix.internal.testbench.vectors.FailedFrames;
import turbofix.internal.testbench.vectors.Selection;
import turbofix.internal.testbench.vectors.VectorSettings;

/** Which frames the vectors hold. {@code --replay} reads the command's own {@code --block}. */
final class StimulusOptions extends CommandPart {
  private static final Pattern FRAME = Pattern.compile("(\\d{1,18})(?:@(.+))?");

  @Option(
      names = "--stimuli",
      paramLabel = "SET",
      description =
          "noise, corners, both, thorough, boundaries or full-boundaries (default: boundaries for regress, else both).")
  private Selection.@Nullable Stimuli named;

  @Option(
      names = "--failed",
      paramLabel = "RESULT.json",
      description =
          "Takes the frames that failed in this sim run; with --ebn0, those of one point.")
  private @Nullable Path failed;

  @Option(
      names = "--channel-frames",
      paramLabel = "N[@DB]",
      split = ",",
      description = "Takes these frames of sim, in place of the first ones.")
  private List<String> listed = new ArrayList<>();

  @Option(
      names = "--replay",
      paramLabel = "K",
      description = "Keeps only frame K of the --block, and the earlier ones that its state needs.")
  private @Nullable Integer replay;

  /** The frames, and their seed if it is not the default one. */
  record Choice(Selection selection, @Nullable Long seed) {}

  Choice choose(
      LoadedDesign design,
      Selection.Stimuli usual,
      List<String> blocks,
      @Nullable Double ebn0Db,
      @Nullable Long seed) {
    Selection.Stimuli stimuli = named == null ? usual : named;
    if (failed == null) {
      double otherwise =
          ebn0Db == null ? VectorSettings.defaultsFor(design.design()).ebn0Db() : ebn0Db;
      List<ChannelFrame> picked = listed.stream().map(it -> frame(it, otherwise)).toList();
      return new Choice(new Selection(stimuli, picked, blocks, replay()), seed);
    }
    if (!listed.isEmpty()) {
      throw new InputException("--failed and --channel-frames both choose the frames; give one");
    }
    FailedFrames result = FailedFrames.read(failed, design);
    if (seed != null && seed != result.seed()) {
      throw new InputException(
          "%s has the seed %s; leave out --seed".formatted(failed, result.seed()));
    }
    List<ChannelFrame> picked =
        result.frames().stream()
            .filter(it -> ebn0Db == null || Math.abs(it.ebn0Db() - ebn0Db) < 5e-7)
            .toList();
    if (picked.isEmpty()) {
      String points = Ebn0List.format(result.frames().stream().map(ChannelFrame::ebn0Db).toList());
      throw new InputException(
          "%s lists failed frames at %s dB, and none at %s".formatted(failed, points, ebn0Db));
    }
    return new Choice(new Selection(stimuli, picked, blocks, replay()), result.seed());
  }

  private static ChannelFrame frame(String text, double otherwiseDb) {
    Matcher parts = FRAME.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "--channel-frames takes frames such as 17 or 17@2.5, not '" + text + "'");
    }
    double ebn0Db = parts.group(2) == null ? otherwiseDb : Ebn0List.single(parts.group(2));
    return new ChannelFrame(ebn0Db, Long.parseLong(parts.group(1)));
  }

  private Selection.@Nullable Replay replay() {
    if (replay == null) {
      return null;
    }
    List<String> blocks = command().getParseResult().matchedOptionValue("--block", List.of());
    if (blocks.size() != 1) {
      throw new InputException("--replay numbers the frames of one block; name it with --block");
    }
    return new Selection.Replay(blocks.get(0), replay);
  }
}
