package turbofix.internal.testbench.vectors;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import turbofix.internal.files.InputException;
import turbofix.internal.files.TextFile;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.FrameBatch;
import turbofix.internal.model.engine.Intake;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.step.BlockKind;

/** The frames that failed in a {@code sim} run: the bit-true model's, or else the float one's. */
public record FailedFrames(long seed, List<ChannelFrame> frames) {
  private static final int MAX_MEBIBYTES = 64;
  private static final int NEWEST_VERSION = 1;
  private static final String RECEIVER_SETTINGS =
      "(%s|decoder|quantizer|viterbi|float)\\..*|system\\.(iterations|exchange|order|stop)"
          .formatted(
              BlockKind.all().stream().map(BlockKind::name).collect(Collectors.joining("|")));

  /** Reads a result, and refuses one in which this design would have had other frames. */
  public static FailedFrames read(Path file, LoadedDesign design) {
    JsonNode result = parse(file);
    JsonNode lists = result.path("failed_frames");
    if (!lists.isArray() || !result.path("seed").isIntegralNumber()) {
      throw new InputException(file + " has no seed, or no list of failed frames; run sim again");
    }
    boolean hasFixed = lists.findValuesAsText("model").contains("fixed");
    List<ChannelFrame> frames = new ArrayList<>();
    for (JsonNode list : lists) {
      if (list.path("model").asText().equals(hasFixed ? "fixed" : "float")) {
        list.path("frames").forEach(index -> frames.add(frame(file, list.path("ebn0_db"), index)));
      }
    }
    if (frames.isEmpty()) {
      throw new InputException(
          "no frame failed in " + file + "; run sim at a lower Eb/N0, or for longer");
    }
    FailedFrames failed = new FailedFrames(result.path("seed").asLong(), List.copyOf(frames));
    String text = result.path("design").path("text").asText();
    failed.requireSameFrames(
        file, DesignFile.parse(file + ", design.text", text, List.of()), design);
    return failed;
  }

  private static JsonNode parse(Path file) {
    JsonNode result;
    try {
      result = new ObjectMapper().readTree(TextFile.read(file, MAX_MEBIBYTES));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new InputException(file + line + ": this is not JSON; give the result.json of sim");
    }
    if (!result.path("format").asText().equals("turbofix-result")) {
      throw new InputException(file + " is not the result.json of a sim run");
    }
    if (result.path("format_version").asLong() > NEWEST_VERSION) {
      throw new InputException(file + " is from a later turbofix, and this one cannot read it");
    }
    return result;
  }

  private static ChannelFrame frame(Path file, JsonNode ebn0Db, JsonNode index) {
    double db = ebn0Db.isNumber() ? ebn0Db.asDouble() : Double.NaN;
    boolean inRange = db >= OperatingPoint.MIN_EBN0_DB && db <= OperatingPoint.MAX_EBN0_DB;
    if (!inRange || !index.isIntegralNumber() || !index.canConvertToLong() || index.asLong() < 0) {
      throw new InputException(
          "%s lists frame %s at %s dB, which cannot be".formatted(file, index, ebn0Db));
    }
    return new ChannelFrame(db, index.asLong());
  }

  /** The samples themselves are compared, so that no list of settings can fall behind. */
  private void requireSameFrames(Path file, LoadedDesign simulated, LoadedDesign design) {
    if (frames.stream()
        .allMatch(
            it -> Arrays.equals(samples(simulated.design(), it), samples(design.design(), it)))) {
      return;
    }
    Set<String> settings = new TreeSet<>(simulated.settings().keySet());
    settings.addAll(design.settings().keySet());
    settings.removeIf(
        it ->
            it.matches(RECEIVER_SETTINGS)
                || Objects.equals(simulated.settings().get(it), design.settings().get(it)));
    throw new InputException(
        "%s is of another link, so its frames would be other ones here; the designs differ in %s"
            .formatted(file, String.join(", ", settings)));
  }

  /** The channel's outputs, or with antennas the float u. No word length enters either. */
  private double[] samples(Design design, ChannelFrame frame) {
    FrameBatch batch = new FrameBatch(design);
    batch.generate(new OperatingPoint(seed, frame.ebn0Db()), frame.index(), 1);
    if (design.netlist().takesSymbols()) {
      return new Intake(design, Model.FLOAT).receive(batch, 0)[0];
    }
    float[] received = new float[design.netlist().input().addresses().length];
    batch.receive(0, received);
    return IntStream.range(0, received.length).mapToDouble(i -> received[i]).toArray();
  }
}
