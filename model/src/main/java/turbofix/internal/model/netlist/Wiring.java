package turbofix.internal.model.netlist;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.code.BitEncoder;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Encoder;
import turbofix.internal.model.code.Scrambler;

/** Numbers a frame's bits and a receiver's soft values while a design is put together. */
public final class Wiring {
  private final List<BitRole> roles = new ArrayList<>();
  private final List<BitEncoder> encoders = new ArrayList<>();
  private final List<int[]> signalBits = new ArrayList<>();
  private final List<Interleaving> interleavings = new ArrayList<>();
  private final Map<String, List<Signal>> families = new HashMap<>();
  private int nextAddress = Port.FIRST_FREE;

  /** Adds bits to the frame, and returns their numbers. */
  public int[] newBits(int count, BitRole role) {
    int first = roles.size();
    roles.addAll(Collections.nCopies(count, role));
    return IntStream.range(first, first + count).toArray();
  }

  /** Adds an encoder of these bits. */
  public Encoder encode(ConvolutionalCode code, int[] data) {
    int[] inputs = concat(data, newBits(code.steps(data.length) - data.length, BitRole.TAIL));
    int[] outputs = new int[inputs.length * code.outputs()];
    for (int at = 0; at < outputs.length; at++) {
      int step = at / code.outputs();
      if (code.systematic() && at % code.outputs() == 0) {
        outputs[at] = inputs[step];
      } else {
        outputs[at] = roles.size();
        roles.add(step < data.length ? BitRole.PARITY : BitRole.TAIL);
      }
    }
    Encoder encoder = new Encoder(code, data.length, inputs, outputs);
    encoders.add(encoder);
    return encoder;
  }

  /** Adds an encoder of another kind, whose bits are already numbered. */
  public void add(BitEncoder encoder) {
    encoders.add(encoder);
  }

  /** Adds a scrambler of these bits, and returns the bits that it gives. */
  public int[] scramble(int[] plain, int[] sequence) {
    int[] scrambled = Arrays.stream(plain).map(bit -> newBits(1, roles.get(bit))[0]).toArray();
    encoders.add(new Scrambler(plain, scrambled, sequence));
    return scrambled;
  }

  public boolean hasEncoders() {
    return !encoders.isEmpty();
  }

  /** Adds a soft value for each of these bits, zero at the start of a frame. */
  public Signal newSignal(String name, Format format, PlacedBits bits) {
    List<Signal> family = families.computeIfAbsent(name, it -> new ArrayList<>());
    Signal signal = new Signal(name, format, family, bits.places(), nextAddress);
    family.add(signal);
    signalBits.add(bits.numbers());
    nextAddress += bits.numbers().length;
    return signal;
  }

  /** The same, with the value about bit i at position i. */
  public Signal newSignal(String name, Format format, int[] bits) {
    return newSignal(name, format, PlacedBits.inOrder(bits));
  }

  /** Adds values that are about no one bit, such as a symbol's, zero at the start of a frame. */
  public Port newValues(String name, Format format, int count) {
    int[] noBits = new int[count];
    Arrays.fill(noBits, Netlist.NO_BIT);
    return newSignal(name, format, noBits).whole();
  }

  /** Records that one signal about these bits is interleaved, and another deinterleaved. */
  public void interleaved(Shuffle shuffle, int[] bits, Signal out, Signal back) {
    Port shuffled = back.read(shuffle, bits.length);
    interleavings.add(
        new Interleaving(shuffle.block(), shuffle.number(), bits, out.whole(), shuffled));
  }

  /** Finishes the design. */
  public Netlist finish(int[] sent, List<Inlet> inlets, List<Stage> stages) {
    int[] reserved = new int[Port.FIRST_FREE];
    Arrays.fill(reserved, Netlist.NO_BIT);
    int[] bitOfAddress = concat(reserved, concat(signalBits.toArray(int[][]::new)));
    return new Netlist(
        List.copyOf(roles),
        List.copyOf(encoders),
        sent,
        bitOfAddress,
        List.copyOf(inlets),
        List.copyOf(stages),
        List.copyOf(interleavings));
  }

  public static int[] concat(int[]... parts) {
    IntBuffer all = IntBuffer.allocate(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    Arrays.stream(parts).forEach(all::put);
    return all.array();
  }

  /** Takes {@code run} entries from each of some equally long arrays in turn. */
  public static int[] sideBySide(List<int[]> parts, int run) {
    int count = parts.size();
    return IntStream.range(0, count * parts.get(0).length)
        .map(at -> parts.get(at / run % count)[at / run / count * run + at % run])
        .toArray();
  }
}
