package turbofix.internal.study.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.study.counts.Tape;
import turbofix.internal.study.workers.FrameRange;

/** The messages between a driver and its executors. Both run one build, so none is ever stored. */
final class Wire {
  private Wire() {}

  /**
   * A task.
   *
   * @param design the digest of the design's text
   * @param runFrames see {@link Engine#forRun}
   * @param summed asks for a {@code RangeSum}, and not for each frame's result
   */
  record Request(String build, String design, double runFrames, FrameRange range, boolean summed) {
    byte[] bytes() {
      return write(
          out -> {
            out.writeUTF(build);
            out.writeUTF(design);
            out.writeDouble(runFrames);
            out.writeUTF(range.model().name());
            out.writeLong(range.point().seed());
            out.writeDouble(range.point().ebn0Db());
            out.writeLong(range.first());
            out.writeInt(range.count());
            out.writeBoolean(summed);
          });
    }

    static Request of(byte[] bytes) {
      return read(
          bytes,
          in ->
              new Request(
                  in.readUTF(),
                  in.readUTF(),
                  in.readDouble(),
                  new FrameRange(
                      Model.valueOf(in.readUTF()),
                      new OperatingPoint(in.readLong(), in.readDouble()),
                      in.readLong(),
                      in.readInt()),
                  in.readBoolean()));
    }
  }

  /**
   * A task's outcome.
   *
   * @param build if it is not the request's, nothing was run
   * @param fallback why the executor has no kernels for this receiver, or empty
   * @param numbers what a {@link Tape} moved
   */
  record Reply(String build, int batchSize, String fallback, double seconds, double[] numbers) {
    byte[] bytes() {
      return write(
          out -> {
            out.writeUTF(build);
            out.writeInt(batchSize);
            out.writeUTF(fallback);
            out.writeDouble(seconds);
            out.writeInt(numbers.length);
            for (double number : numbers) {
              out.writeDouble(number);
            }
          });
    }

    static Reply of(byte[] bytes) {
      return read(
          bytes,
          in -> new Reply(in.readUTF(), in.readInt(), in.readUTF(), in.readDouble(), numbers(in)));
    }

    private static double[] numbers(DataInput in) throws IOException {
      double[] numbers = new double[in.readInt()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = in.readDouble();
      }
      return numbers;
    }
  }

  /** The build that wrote a message. Another one may lay out the rest otherwise. */
  static String buildOf(byte[] message) {
    return read(message, DataInput::readUTF);
  }

  /** Saves a frame's result, or restores one onto arrays of the right length. */
  static FrameResult transfer(FrameResult frame, Tape tape) {
    for (int[] errors : List.of(frame.bitErrors(), frame.codewordErrors())) {
      Arrays.setAll(errors, report -> (int) tape.whole(errors[report]));
    }
    return new FrameResult(
        frame.frame(), frame.bitErrors(), frame.codewordErrors(), tape.real(frame.iterations()));
  }

  private interface Writing {
    void to(DataOutput out) throws IOException;
  }

  private interface Reading<T> {
    T from(DataInput in) throws IOException;
  }

  private static byte[] write(Writing message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      message.to(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static <T> T read(byte[] bytes, Reading<T> message) {
    try {
      return message.from(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
