package turbofix.internal.model.receiver;

import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import turbofix.internal.fixedpoint.Format;
import turbofix.internal.fixedpoint.Keywords;
import turbofix.internal.model.References;
import turbofix.internal.model.TestDesigns;
import turbofix.internal.model.channel.ChannelSpec;
import turbofix.internal.model.channel.Fading;
import turbofix.internal.model.channel.QuantizerSpec;
import turbofix.internal.model.code.Crc;
import turbofix.internal.model.code.Ending;
import turbofix.internal.model.code.Puncturing;
import turbofix.internal.model.decoder.FloatSettings;
import turbofix.internal.model.detector.DetectorType;
import turbofix.internal.model.engine.Model;
import turbofix.internal.model.interleaver.QppInterleaver;
import turbofix.internal.model.runner.FrameResult;

/** Short forms of the reference curves, at points where a short run sees many errors. */
class ErrorRateTest {
  @ParameterizedTest
  @CsvSource({
    "mud,4,1024,EXTRINSIC,3,5,64",
    "mud,4,1024,EXTRINSIC,3.5,5,64",
    "mud,4,65536,POSTERIOR,3.5,3,8",
    "mud,1,65536,EXTRINSIC,2,1,16",
    "pccc,1,16384,EXTRINSIC,0.45,4,24",
    "pccc,1,16384,POSTERIOR,1,3,16",
    "sccc,1,16384,EXTRINSIC,0.3,5,24"
  })
  void floatAgreesWithASeparateSimulation(
      String system,
      int users,
      int frame,
      Exchange exchange,
      String ebn0Db,
      int iterations,
      int frames) {
    Link link =
        switch (system) {
          case "pccc" ->
              TestDesigns.singleLink(TestDesigns.pccc(frame, TestDesigns.TABLE, exchange));
          case "sccc" ->
              TestDesigns.singleLink(TestDesigns.sccc(frame, TestDesigns.TABLE, exchange));
          default ->
              TestDesigns.multiuserLink(
                  TestDesigns.convolutional(frame, TestDesigns.TABLE, exchange),
                  TestDesigns.equalUsers(users, 0.75),
                  DetectorType.SOFT_MMSE);
        };
    Design design = TestDesigns.design(link, TestDesigns.schedule(iterations));
    List<FrameResult> results =
        TestDesigns.simulate(design, Model.FLOAT, Double.parseDouble(ebn0Db), frames);
    List<String> key = List.of(system, "" + users, "" + frame, Keywords.of(exchange), ebn0Db);
    List<String[]> rows =
        References.csv("error-rates.csv").stream()
            .filter(row -> key.equals(List.of(row[0], row[1], row[3], row[4], row[5])))
            .toList();
    for (int i = 0; i < iterations; i++) {
      String[] row = rows.get(i);
      Estimate.ber(design, results, i)
          .assertAgrees(
              String.join(",", row), Double.parseDouble(row[8]), Double.parseDouble(row[9]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lte,0.4,64",
    "terminated rsc 23 33,1.0,128",
    "terminated rsc 23 33,2.0,256",
    "terminated rsc 23 33,3.0,512"
  })
  void floatMaxLogAgreesWithPublishedCurves(String code, String ebn0Db, int frames) {
    String[] row =
        References.csv("published-error-rates.csv").stream()
            .filter(it -> it[0].equals(code) && it[4].equals(ebn0Db))
            .findFirst()
            .orElseThrow();
    int frame = Integer.parseInt(row[1]);
    int iterations = Integer.parseInt(row[3]);
    CodingScheme scheme =
        code.equals("lte")
            ? TestDesigns.turbo3gpp(frame, QppInterleaver.LTE, TestDesigns.TABLE)
            : new ConvolutionalScheme(
                frame,
                TestDesigns.recursive("23", "33", Ending.TERMINATED),
                Puncturing.NONE,
                TestDesigns.TABLE,
                Exchange.EXTRINSIC);
    Design design =
        Design.of(
            TestDesigns.singleLink(scheme),
            TestDesigns.schedule(iterations),
            QuantizerSpec.DEFAULT,
            new FloatSettings(FloatSettings.Algorithm.MAX_LOG_MAP, 0.75));
    List<FrameResult> results =
        TestDesigns.simulate(design, Model.FLOAT, Double.parseDouble(ebn0Db), frames);

    // The source gives no standard errors; they are ours, scaled to its number of frames.
    double fer = Double.parseDouble(row[6]);
    double scale = Math.sqrt(frames * fer / Double.parseDouble(row[7]));
    Estimate bits = Estimate.ber(design, results, iterations - 1);
    bits.assertAgrees("BER", Double.parseDouble(row[5]), bits.error() * scale);
    Estimate codewords = Estimate.of(results, it -> it.codewordErrors()[iterations - 1]);
    codewords.assertAgrees("FER", fer, codewords.error() * scale);
  }

  @ParameterizedTest
  @CsvSource({"AWGN,0", "AWGN,6", "RAYLEIGH,0", "RAYLEIGH,10", "RAYLEIGH,20"})
  void uncodedBpskFollowsItsClosedForm(Fading fading, double ebn0Db) {
    double snr = Math.pow(10, ebn0Db / 10);
    double expected =
        fading == Fading.AWGN ? q(Math.sqrt(2 * snr)) : (1 - Math.sqrt(snr / (1 + snr))) / 2;
    ChannelSpec channel = new ChannelSpec(new double[][] {{1}}, new double[] {1}, fading);
    Design design =
        TestDesigns.design(
            TestDesigns.link(
                Crc.NONE,
                new UncodedScheme(8192, Format.signed(20, 12)),
                new CdmaMedium(channel, null)),
            TestDesigns.schedule(1));
    for (Model model : Model.values()) {
      Estimate.ber(design, TestDesigns.simulate(design, model, ebn0Db, 64), 0)
          .assertAgrees(model.name(), expected, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"SINGLE_USER,1", "DECORRELATOR,0.4375"})
  void aDetectorThatRemovesInterferenceFollowsTheQFunction(DetectorType type, double efficiency) {
    // Two users' decorrelator keeps 1 - rho^2 of the energy.
    Design design =
        TestDesigns.design(
            TestDesigns.multiuserLink(
                new UncodedScheme(2048, TestDesigns.LLR), TestDesigns.equalUsers(2, 0.75), type),
            TestDesigns.schedule(1));
    Estimate.ber(design, TestDesigns.simulate(design, Model.FLOAT, 3, 64), 0)
        .assertAgrees(type.name(), q(Math.sqrt(2 * efficiency * Math.pow(10, 0.3))), 0);
  }

  private static double q(double x) {
    return NormalDistribution.of(0, 1).survivalProbability(x);
  }
}
