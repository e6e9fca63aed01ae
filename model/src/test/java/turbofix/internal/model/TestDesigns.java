package turbofix.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.channel.OperatingPoint;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.ConvolutionalCode;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Polynomial;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.DecoderSettings;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.decoder.MaxStar;
import turbofix.internal.model.decoder.Normalization;
import turbofix.internal.model.decoder.WindowStart;
import turbofix.internal.model.detector.Detector;
import turbofix.internal.model.detector.DetectorSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.interleaver.InterleaverSpec;
import turbofix.internal.model.interleaver.RandomInterleaver;
import turbofix.internal.model.receiver.CdmaMedium;
import turbofix.internal.model.receiver.CodingScheme;
import turbofix.internal.model.receiver.Concatenation;
import turbofix.internal.model.receiver.ConvolutionalScheme;
import turbofix.internal.model.receiver.CoreSettings;
import turbofix.internal.model.receiver.Design;
import turbofix.internal.model.receiver.EarlyStop;
import turbofix.internal.model.receiver.Exchange;
import turbofix.internal.model.receiver.Link;
import turbofix.internal.model.receiver.Medium;
import turbofix.internal.model.receiver.Multiuser;
import turbofix.internal.model.receiver.ParallelScheme;
import turbofix.internal.model.receiver.Schedule;
import turbofix.internal.model.receiver.SerialScheme;
import turbofix.internal.model.runner.Engine;
import turbofix.internal.model.runner.FrameResult;
import turbofix.internal.model.step.BlockKind;

/** Ready designs for tests. */
public final class TestDesigns {
  public static final Format LLR = Format.signed(6, 2);
  public static final DecoderSettings TABLE = wholeFrame(LLR, MaxStar.TABLE);
  public static final ChannelSpec ONE_USER = equalUsers(1, 0);
  public static final ConvolutionalCode LTE_CODE = recursive("13", "15", Ending.TERMINATED);

  private TestDesigns() {}

  /** Returns users of amplitude 1 with one correlation between any two, in noise alone. */
  public static ChannelSpec equalUsers(int users, double correlation) {
    double[][] matrix = ChannelSpec.uniformCorrelation(users, correlation);
    double[] amplitudes = new double[users];
    Arrays.fill(amplitudes, 1);
    return new ChannelSpec(matrix, amplitudes, Fading.AWGN);
  }

  /** Returns a design with the default quantiser and exact float decoders. */
  public static Design design(Link link, Schedule schedule) {
    return Design.of(link, schedule, QuantizerSpec.DEFAULT, FloatSettings.EXACT);
  }

  /** Returns one user in noise alone, with no CRC and no detector. */
  public static Design single(CodingScheme scheme, double iterations) {
    return design(singleLink(scheme), schedule(iterations));
  }

  public static Link singleLink(CodingScheme scheme) {
    return TestDesigns.link(Crc.NONE, scheme, new CdmaMedium(ONE_USER, null));
  }

  /** Returns a detector with automatic formats and random interleavers, ahead of a scheme. */
  public static Link multiuserLink(CodingScheme scheme, ChannelSpec channel, DetectorType type) {
    DetectorSettings detector =
        new DetectorSettings(type, Map.of(), DetectorSettings.DEFAULT.reciprocalBits());
    return TestDesigns.link(
        Crc.NONE,
        scheme,
        new CdmaMedium(channel, new Multiuser(detector, new RandomInterleaver(1))));
  }

  /** Returns the turbo multiuser receiver of Heinen's table 7.3, on any channel. */
  public static Design turboMud(int frame, ChannelSpec channel, int iterations) {
    return design(
        multiuserLink(
            convolutional(frame, TABLE, Exchange.EXTRINSIC), channel, DetectorType.SOFT_MMSE),
        schedule(iterations));
  }

  /** Returns the code of Heinen's table 7.3. */
  public static CodingScheme convolutional(int frame, DecoderSettings settings, Exchange exchange) {
    ConvolutionalCode code = recursive("23", "35", Ending.TRUNCATED);
    return new ConvolutionalScheme(frame, code, Puncturing.NONE, settings, exchange);
  }

  /** Returns the parallel code of Heinen's table 7.1. */
  public static CodingScheme pccc(int frame, DecoderSettings settings, Exchange exchange) {
    ConvolutionalCode code = recursive("23", "33", Ending.TRUNCATED);
    return new ParallelScheme(
        frame,
        new Concatenation(
            code, new RandomInterleaver(1), code, Puncturing.NONE, settings, exchange));
  }

  /** Returns the serial code of Heinen's table 7.2. */
  public static CodingScheme sccc(int frame, DecoderSettings settings, Exchange exchange) {
    ConvolutionalCode outer =
        new ConvolutionalCode(
            Polynomial.ONE, List.of(Polynomial.ofOctal("15")), true, Ending.TRUNCATED);
    ConvolutionalCode inner = recursive("3", "15", Ending.TRUNCATED);
    return new SerialScheme(
        frame,
        new Concatenation(
            outer, new RandomInterleaver(1), inner, Puncturing.NONE, settings, exchange),
        Puncturing.NONE);
  }

  /** Returns the turbo code that LTE and UMTS share, around either's interleaver. */
  public static CodingScheme turbo3gpp(
      int frame, InterleaverSpec interleaver, DecoderSettings settings) {
    return new ParallelScheme(
        frame,
        new Concatenation(
            LTE_CODE, interleaver, LTE_CODE, Puncturing.NONE, settings, Exchange.EXTRINSIC));
  }

  /** Returns users with one correlation between any two, and these amplitudes. */
  public static ChannelSpec nearFar(double correlation, double... amplitudes) {
    return new ChannelSpec(
        ChannelSpec.uniformCorrelation(amplitudes.length, correlation), amplitudes, Fading.AWGN);
  }

  /** Returns settings with one format throughout, automatic metrics and no scaling. */
  public static DecoderSettings windowed(
      Format llr,
      MaxStar maxStar,
      Normalization normalization,
      int window,
      WindowStart start,
      int training) {
    return new DecoderSettings(
        llr,
        llr,
        llr,
        FormatChoice.AUTO,
        FormatChoice.AUTO,
        maxStar,
        1,
        normalization,
        window,
        start,
        training,
        1,
        0);
  }

  /** The same with modulo metrics and no windows. */
  public static DecoderSettings wholeFrame(Format llr, MaxStar maxStar) {
    return windowed(llr, maxStar, Normalization.MODULO, 0, WindowStart.TRAINING, 0);
  }

  public static DecoderSettings withEngines(DecoderSettings base, int engines) {
    return new DecoderSettings(
        base.llr(),
        base.extrinsic(),
        base.posterior(),
        base.branch(),
        base.metric(),
        base.maxStar(),
        base.scale(),
        base.normalization(),
        base.window(),
        base.windowStart(),
        base.training(),
        engines,
        0);
  }

  /** Simulates the frames from 0 on, in whole batches, with the fastest engine. */
  public static List<FrameResult> simulate(Design design, Model model, double ebn0Db, int frames) {
    return simulate(Engine.forRun(design, model, frames), new OperatingPoint(1, ebn0Db), 0, frames);
  }

  public static List<FrameResult> simulate(
      Engine engine, OperatingPoint point, long first, int frames) {
    List<FrameResult> results = new ArrayList<>();
    for (int done = 0; done < frames; done += engine.batchSize()) {
      results.addAll(engine.run(point, first + done, Math.min(engine.batchSize(), frames - done)));
    }
    return results;
  }

  /** Returns a recursive systematic code from octal polynomials. */
  public static ConvolutionalCode recursive(String feedback, String forward, Ending ending) {
    return new ConvolutionalCode(
        Polynomial.ofOctal(feedback), List.of(Polynomial.ofOctal(forward)), true, ending);
  }

  /** Returns this many iterations in the default order, with no early stop. */
  public static Schedule schedule(double iterations) {
    return new Schedule(iterations, List.of(), EarlyStop.NONE);
  }

  /** Asks for a size, and leaves the rest to the block. */
  public static FormatChoice sized(int width, int fraction) {
    return new FormatChoice(null, width, fraction, null, null);
  }

  public static final List<String> DETECTOR_SIGNALS =
      Detector.FORMATS.stream().map(BlockKind.FormatSetting::key).toList();

  public static Link link(Crc crc, CodingScheme scheme, Medium medium) {
    return new Link(crc, scheme, medium, List.of(), Map.of(), Map.of(), null, CoreSettings.USUAL);
  }
}
