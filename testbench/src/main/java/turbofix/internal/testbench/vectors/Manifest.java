package turbofix.internal.testbench.vectors;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import turbofix.internal.codegen.view.Ports;
import turbofix.internal.files.Version;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.fixedpoint.Layout;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.engine.Model;
import turbofix.internal.testbench.signals.Encoding;
import turbofix.internal.testbench.signals.Export;
import turbofix.internal.testbench.signals.FileSpec;
import turbofix.internal.testbench.signals.SignalFile;
import turbofix.internal.testbench.signals.SignalFiles;
import turbofix.internal.testbench.subjects.FrameInfo;

/** Builds {@code manifest.json}, whose fields docs/formats.md promises to users. */
public final class Manifest {
  private static final int VERSION = 1;
  private static final String DESIGN_FILE = "design.tfx";

  private final ObjectMapper json = new ObjectMapper();
  private final ObjectNode root = json.createObjectNode();
  private final LoadedDesign design;
  private final Export export;
  private final Model model;

  public Manifest(LoadedDesign design, Export export, Model model) {
    this.design = design;
    this.export = export;
    this.model = model;
    root.put("format", "turbofix-vectors")
        .put("version", VERSION)
        .put("turbofix", Version.current())
        .put("design", design.name())
        .put("design_file", DESIGN_FILE)
        .put("model", Keywords.of(model))
        .put(
            "encoding",
            model == Model.FLOAT && export.encoding() == Encoding.NPY
                ? "a NumPy array of real values"
                : export.encoding().description)
        .put("sign_convention", signConvention())
        .put("flip_sign", export.flipSign());
  }

  private String signConvention() {
    if (!export.flipSign()) {
      return "LLR = ln P(0)/P(1); bit 0 is sent as +1; zero decides 0";
    }
    return hasSymbols()
        ? "LLR = ln P(1)/P(0); symbols keep their labels and their sign; zero decides 0"
        : "LLR = ln P(1)/P(0); bit 1 is sent as +1; zero decides 0";
  }

  private boolean hasSymbols() {
    return design.design().netlist().takesSymbols();
  }

  /** Says where the frames come from, if turbofix has made them. */
  Manifest madeBy(VectorSettings settings) {
    root.put("seed", settings.seed())
        .put("ebn0_db", settings.ebn0Db())
        .put("channel_frames", settings.channelFrames().size())
        .put("stimuli", Keywords.of(settings.selection().stimuli()));
    settings.arguments().forEach(root.putArray("arguments")::add);
    return this;
  }

  public void addReceiver(SignalFiles files, List<Double> iterations) {
    ObjectNode receiver = root.putObject(Vectors.RECEIVER);
    addFiles(receiver, files);
    iterations.forEach(receiver.putArray("iterations")::add);
  }

  /** Takes each frame's results by user, or none if there is no CRC. */
  public void addCrc(List<List<Boolean>> frames) {
    if (!frames.isEmpty()) {
      ObjectNode receiver = root.withObjectProperty(Vectors.RECEIVER);
      frames.stream().map(it -> !it.contains(false)).forEach(receiver.putArray("crc_passed")::add);
      receiver.set("crc_passed_by_user", json.valueToTree(frames));
    }
  }

  /** Lists a block's frames, in their file and here. */
  public void addBlock(SignalFiles files, Ports ports, List<FrameInfo> frames) throws IOException {
    ObjectNode block = root.withObjectProperty("blocks").putObject(files.folderName());
    addFrames(block, files, ports, frames);
  }

  /** Takes the frames by their input words. */
  void addCore(SignalFiles files, Ports ports, List<FrameInfo> frames) throws IOException {
    addFrames(root.putObject(CoreVectors.FOLDER), files, ports, frames);
  }

  private void addFrames(ObjectNode block, SignalFiles files, Ports ports, List<FrameInfo> frames)
      throws IOException {
    files.writeFrameList(frames);
    addFiles(block, files);
    block
        .put("frame_list", files.folderName() + "/frames.hex")
        .put("flag", ports.hasTuser() ? ports.flag() : null)
        .put("tail", ports.tail());
    ArrayNode list = block.putArray("frames");
    for (FrameInfo frame : frames) {
      int index = list.size();
      ObjectNode entry =
          list.addObject()
              .put("frame", index)
              .put("full_set_frame", Objects.requireNonNullElse(frame.fullSetFrame(), index))
              .put("description", frame.description())
              .put("steps", frame.steps())
              .put("user", frame.user())
              .put("flag", frame.flag())
              .put("tlast", frame.tlast());
      FrameInfo.Origin origin = frame.origin();
      if (origin != null) {
        entry
            .put("channel_frame", origin.channelFrame())
            .put("ebn0_db", origin.ebn0Db())
            .put("iteration", origin.iteration())
            .put("run", origin.run());
      }
    }
  }

  private void addFiles(ObjectNode parent, SignalFiles files) {
    ArrayNode list = parent.putArray("files");
    for (SignalFile file : files.all()) {
      FileSpec spec = file.spec();
      int rank = list.size();
      ObjectNode entry =
          list.addObject()
              .put("file", file.name())
              .put("signal", spec.signal())
              .put("role", Keywords.of(spec.role()))
              .put("encoding", Keywords.of(export.encoding()))
              .put("flipped", file.flipped());
      if (hasSymbols() && spec.format().signed() && !spec.odd()) {
        entry.put("keeps_sign", true);
      }
      if (model == Model.FIXED) {
        entry
            .put("format", spec.format().toString())
            .put("signed", spec.format().signed())
            .put("width", spec.format().width())
            .put("fraction", spec.format().fraction());
      }
      entry
          .put("count", spec.count())
          .put("per", spec.direction() == Layout.Order.ONCE ? "frame" : "step")
          .put("order", spec.order())
          .put("words", file.words())
          .put("rank", rank)
          .put("direction", spec.direction() == Layout.Order.BACKWARD ? "backward" : "forward");
      addSlots(entry, spec.slots());
    }
  }

  private static void addSlots(ObjectNode entry, List<Layout.Slot> slots) {
    if (!slots.isEmpty()) {
      slots.stream().map(Layout.Slot::label).forEach(entry.putArray("labels")::add);
    }
    if (slots.stream().anyMatch(it -> it.round() > 0)) {
      slots.stream().map(Layout.Slot::round).forEach(entry.putArray("rounds")::add);
    }
  }

  /** The files that are not inputs. */
  public List<String> results() {
    return root.findParents("file").stream()
        .filter(it -> !it.path("role").asText().equals(Keywords.of(FileSpec.Role.INPUT)))
        .map(it -> it.path("file").asText())
        .toList();
  }

  public void writeTo(Path folder) throws IOException {
    root.withObjectProperty("blocks");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    Files.writeString(
        folder.resolve("manifest.json"), json.writer(layout).writeValueAsString(root) + "\n");
    Files.writeString(folder.resolve(DESIGN_FILE), design.text());
  }
}
