package turbofix.api;

import static turbofix.api.BadInputException.guard;
import static turbofix.api.BadInputException.requirePoint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import turbofix.internal.testbench.samples.BlockCase;
import turbofix.internal.testbench.samples.BlockModel;
import turbofix.internal.testbench.vectors.ChannelFrame;
import turbofix.internal.testbench.vectors.Selection.Stimuli;

/**
 * One instance of a block, or of the whole receiver. It runs a frame at a time, and gives the same
 * words as {@code turbofix run}, the vectors, and the generated Verilog and C.
 *
 * <p>Like the hardware, a block may keep state from one frame to the next: a decoder can start its
 * windows from the last iteration's metrics. An instance is therefore for one thread at a time.
 * Make one for each thread with {@link Design#newBlock}.
 */
public final class Block {
  private final BlockModel model;

  Block(BlockModel model) {
    this.model = model;
  }

  /** {@return the block's name} */
  public String name() {
    return model.shape().name();
  }

  /** {@return its inputs} */
  public List<Port> inputs() {
    return model.shape().inputs().stream().map(Port::new).toList();
  }

  /** {@return its outputs} */
  public List<Port> outputs() {
    return model.shape().outputs().stream().map(Port::new).toList();
  }

  /**
   * Finds an input or an output.
   *
   * @param name the port's name
   * @return the port
   * @throws BadInputException if the block has no such port
   */
  public Port port(String name) {
    Map<String, Port> ports = new LinkedHashMap<>();
    inputs().forEach(port -> ports.put(port.name(), port));
    outputs().forEach(port -> ports.putIfAbsent(port.name(), port));
    return Names.get(ports, "port", name);
  }

  /** {@return the input steps of a full frame, a decoder's tail included} */
  public int steps() {
    return model.shape().steps();
  }

  /** {@return the input steps of the shortest frame that it takes} */
  public int fewestSteps() {
    return model.shape().fewestSteps();
  }

  /** {@return how many users it tells apart, for {@link Inputs#withUser}} */
  public int users() {
    return model.shape().users();
  }

  /** {@return the names of the flags that it takes with a frame, for {@link Inputs#withFlag}} */
  public List<String> flags() {
    return model.shape().flags();
  }

  /**
   * Runs one frame through the bit-true model. The inputs' lengths give the frame's steps. Every
   * input is needed but {@code prior}, which is zero if it is left out.
   *
   * @param inputs the frame
   * @return every output
   * @throws BadInputException for an unknown or missing input, a wrong length, a value outside its
   *     format, a wrong user or flag, or a frame that continues a codeword which has not begun
   */
  public Outputs run(Inputs inputs) {
    return new Outputs(guard(() -> model.run(inputs.given())));
  }

  /**
   * Runs one frame through the float model, on the real values that the integers stand for. It does
   * not touch the bit-true model's state.
   *
   * @param inputs the frame, as for {@link #run}
   * @return every output
   * @throws BadInputException as {@link #run} does; for an interleaver or encoder, which has no
   *     float form; for a matrix that no channel has, if the result would be NaN; and for the CDMA
   *     detector and its receiver, which need {@link Design#runFloat}
   */
  public FloatOutputs runFloat(Inputs inputs) {
    return new FloatOutputs(guard(() -> model.runFloat(inputs.given())));
  }

  /**
   * Sends one frame through the channel and the receiver, and gives every run of this block in it,
   * as {@code turbofix vectors --stimuli noise} does. This instance's state is not touched.
   *
   * @param ebn0Db the channel's Eb/N0
   * @param seed picks the data and the noise
   * @param frame from 0: the same frame as in a {@link Simulation} of this seed and Eb/N0
   * @return the vectors, to be run in this order; one for the whole receiver
   * @throws BadInputException if Eb/N0 is out of range, or the frame is negative
   */
  public List<TestVector> noiseVectors(double ebn0Db, long seed, long frame) {
    BadInputException.requireRange("the frame", frame, 0, Long.MAX_VALUE);
    ChannelFrame channel = new ChannelFrame(requirePoint(seed, ebn0Db).ebn0Db(), frame);
    return wrap(guard(() -> BlockCase.ofNoise(model, channel, seed)));
  }

  /**
   * Gives this block's corner cases, as {@code turbofix vectors --stimuli corners} does. This
   * instance's state is not touched.
   *
   * @param seed picks the random ones
   * @return the vectors, to be run in this order
   * @throws BadInputException for the whole receiver, which has none here
   */
  public List<TestVector> cornerVectors(long seed) {
    return corners(seed, Stimuli.CORNERS);
  }

  /**
   * Gives the corner cases, and then frames that take each cast and table to its boundaries: what
   * {@code turbofix regress} runs after its channel frames. The search for them takes a few
   * seconds. This instance's state is not touched.
   *
   * @param seed picks the random ones
   * @return the vectors, to be run in this order; for the whole receiver, boundaries alone
   * @throws BadInputException if there are none
   */
  public List<TestVector> boundaryVectors(long seed) {
    return corners(seed, Stimuli.BOUNDARIES);
  }

  /**
   * The same for hardware that has one frame length: every vector has {@link #steps} steps.
   *
   * @param seed picks the random ones
   * @return the vectors, to be run in this order
   * @throws BadInputException as {@link #boundaryVectors} does
   */
  public List<TestVector> fullBoundaryVectors(long seed) {
    return corners(seed, Stimuli.FULL_BOUNDARIES);
  }

  private List<TestVector> corners(long seed, Stimuli stimuli) {
    List<TestVector> vectors = wrap(guard(() -> BlockCase.ofCorners(model, seed, stimuli)));
    // An empty list would let a test pass that has checked nothing.
    if (vectors.isEmpty()) {
      throw new BadInputException(name() + " has no corner cases; use its noise vectors");
    }
    return vectors;
  }

  private static List<TestVector> wrap(List<BlockCase> cases) {
    return cases.stream().map(TestVector::new).toList();
  }

  @Override
  public String toString() {
    return "Block " + name();
  }
}
