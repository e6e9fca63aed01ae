package turbofix.api;

import static turbofix.api.BadInputException.guard;
import static turbofix.api.BadInputException.requirePoint;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import turbofix.internal.language.DesignFile;
import turbofix.internal.language.LoadedDesign;
import turbofix.internal.model.interleaver.Permutation;
import turbofix.internal.testbench.samples.BlockModel;
import turbofix.internal.testbench.samples.SampledReceiver;
import turbofix.internal.testbench.subjects.Subject;
import turbofix.internal.testbench.subjects.Subjects;

/** A checked transmitter, channel and receiver, from a design file. It is immutable. */
public final class Design {
  private final LoadedDesign loaded;

  private Design(LoadedDesign loaded) {
    this.loaded = loaded;
  }

  /**
   * Reads a design file.
   *
   * @param file a {@code .tfx} file
   * @param overrides each is {@code block.key=value}, as for {@code --set}; the last one wins
   * @return the design
   * @throws BadInputException if the file cannot be read, or the design has a fault
   */
  public static Design load(Path file, String... overrides) {
    return new Design(guard(() -> DesignFile.load(file, List.of(overrides))));
  }

  /**
   * Reads the text of a design file. Paths in it start from the working folder.
   *
   * @param text what the file would hold
   * @param overrides each is {@code block.key=value}, as for {@code --set}; the last one wins
   * @return the design
   * @throws BadInputException if the design has a fault
   */
  public static Design parse(String text, String... overrides) {
    return new Design(guard(() -> DesignFile.parse("design", text, List.of(overrides))));
  }

  /** {@return the resolved value of each setting that it uses, by {@code block.key}} */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(loaded.settings());
  }

  /** {@return a design file that gives this design, and needs no other file} */
  public String text() {
    return loaded.text();
  }

  /** {@return the number of users} */
  public int users() {
    return loaded.design().users();
  }

  /** {@return the data bits in one user's frame, without any CRC} */
  public int dataBits() {
    return loaded.design().link().dataBits();
  }

  /** {@return data bits per sent bit of one user, with tails, CRC and puncturing counted} */
  public double rate() {
    return loaded.design().rate();
  }

  /**
   * Lists the blocks: the receiver's from the channel inward, then the encoders.
   *
   * @return their names, as in vectors and generated code
   * @throws BadInputException if the design has no bit-true blocks
   */
  public List<String> blockNames() {
    return guard(() -> BlockModel.names(loaded.design()));
  }

  /**
   * Makes a new instance of a block, as after a reset.
   *
   * @param name one of {@link #blockNames()}, {@code transmitter}, or {@code receiver} for {@link
   *     #newReceiver()}
   * @return the instance
   * @throws BadInputException if the design has no such bit-true block
   */
  public Block newBlock(String name) {
    Objects.requireNonNull(name);
    return new Block(guard(() -> new BlockModel(loaded.design(), name)));
  }

  /**
   * Makes the whole receiver, as a block that takes a frame in one step. Its outputs are {@code
   * posterior} and {@code decisions}, by user and bit, at the iteration where it stops. A receiver
   * for antennas also gives both for every iteration.
   *
   * @return the receiver
   * @throws BadInputException if the design has no bit-true receiver that runs as a whole
   */
  public Block newReceiver() {
    return newBlock("receiver");
  }

  /**
   * Scales, rounds and clips a frame of samples as the receiver's input quantiser does. This is for
   * BPSK on a real channel; for other receivers, use the {@link Format} of each input.
   *
   * @param samples matched-filter outputs of the sent bits, by step and then user
   * @param ebn0Db the channel's Eb/N0, which sets the scale and any detector's matrix
   * @return all the inputs of {@link #newReceiver()}
   * @throws BadInputException for a wrong length, a sample that is not finite, or another channel
   */
  public Inputs quantize(double[] samples, double ebn0Db) {
    return new Inputs(guard(() -> sampled(samples, ebn0Db).quantized()));
  }

  /**
   * Runs the whole float receiver on a frame of samples, for BPSK on a real channel.
   *
   * @param samples as for {@link #quantize}
   * @param ebn0Db the channel's Eb/N0
   * @return the outputs of {@link #newReceiver()}, as real values
   * @throws BadInputException for a wrong length, a sample that is not finite, or another channel
   */
  public FloatOutputs runFloat(double[] samples, double ebn0Db) {
    return new FloatOutputs(guard(() -> sampled(samples, ebn0Db).runFloat()));
  }

  private SampledReceiver sampled(double[] samples, double ebn0Db) {
    return new SampledReceiver(loaded.design(), samples, requirePoint(0, ebn0Db));
  }

  /**
   * Gives the permutation of one of this design's interleavers.
   *
   * @param block the interleaver's name among {@link #blockNames()}
   * @param user from 0, and below that block's {@link Block#users()}
   * @return p, where output i takes input p[i]
   * @throws BadInputException if there is no such interleaver or user
   */
  public int[] permutation(String block, int user) {
    Map<String, Subject> interleavers = Subjects.of(loaded.design());
    interleavers.values().removeIf(it -> it.permutations().isEmpty());
    List<Permutation> found = Names.get(interleavers, "interleaver", block).permutations();
    BadInputException.requireRange("the user", user, 0, found.size() - 1L);
    return found.get(user).toArray();
  }

  /** {@return a simulation of this design's bit-true model, with seed 1, on all cores} */
  public Simulation simulation() {
    return new Simulation(loaded);
  }

  @Override
  public String toString() {
    return "Design " + loaded.name();
  }
}
