package turbofix.internal.language;

/** The named receivers. Each is a preset: the defaults of a code and of a medium. */
enum Receiver {
  TURBO_MUD(Code.CONVOLUTIONAL, Medium.CDMA),
  PCCC(Code.PCCC, Medium.SINGLE),
  SCCC(Code.SCCC, Medium.SINGLE),
  MUD_SCCC(Code.SCCC, Medium.CDMA),
  MUD_PCCC(Code.PCCC, Medium.CDMA),
  CONVOLUTIONAL(Code.CONVOLUTIONAL, Medium.SINGLE),
  VITERBI(Code.VITERBI, Medium.SINGLE),
  /** Moves to CDMA for several users, or for a chosen detector. */
  UNCODED(Code.UNCODED, Medium.SINGLE),
  MIMO(Code.CONVOLUTIONAL, Medium.MIMO),
  STBC_CDMA(Code.CONVOLUTIONAL, Medium.STBC_CDMA),
  WNRA(Code.WNRA, Medium.MULTIPATH),
  LTE_SHARED(Code.LTE_SHARED, Medium.SINGLE),
  LTE_CONTROL(Code.LTE_CONTROL, Medium.SINGLE),
  CCSDS(Code.CCSDS, Medium.SINGLE),
  DVB_RCS(Code.DVB_RCS, Medium.SINGLE),
  DVB_RCS2(Code.DVB_RCS2, Medium.SINGLE),
  WIMAX(Code.WIMAX, Medium.SINGLE);

  /** A code, with its kind of decoder. */
  enum Code {
    UNCODED,
    CONVOLUTIONAL,
    VITERBI,
    PCCC,
    SCCC,
    WNRA,
    LTE_SHARED,
    LTE_CONTROL,
    CCSDS,
    DVB_RCS,
    DVB_RCS2,
    WIMAX;

    /** Whether a standard fixes its encoders and the order of its bits. */
    boolean isStandard() {
      return compareTo(WNRA) > 0;
    }

    boolean isConcatenated() {
      return this == PCCC || this == SCCC || this == WNRA || (isStandard() && this != LTE_CONTROL);
    }

    /** Whether it has soft-in soft-out decoders of convolutional codes. */
    boolean hasSiso() {
      return this == CONVOLUTIONAL || (isConcatenated() && this != WNRA);
    }
  }

  enum Medium {
    SINGLE,
    CDMA,
    MIMO,
    STBC_CDMA,
    MULTIPATH,
    ISI,
    SYNC,
    ASYNC_CDMA,
    STS,
    FADING_CDMA,
    ALAMOUTI,
    OFDM,
    DIFFERENTIAL,
    BLIND_CDMA,
    DESCRIPTIONS,
    LONG_CODE,
    ARRAY,
    SENSORS;

    /** Whether it detects complex symbols in fading, which spreads their values much wider. */
    boolean hasAntennas() {
      return this == MIMO || this == STBC_CDMA || this == MULTIPATH;
    }

    boolean carriesBits() {
      return this != ARRAY && this != SENSORS;
    }

    /** Whether its receiver follows the channel by EM. */
    boolean tracks() {
      return this == FADING_CDMA || this == ALAMOUTI;
    }

    /** Whether its receiver is told the noise, and scales its inputs by it. */
    boolean knowsNoise() {
      return this != ASYNC_CDMA;
    }
  }

  final Code code;
  final Medium medium;

  Receiver(Code code, Medium medium) {
    this.code = code;
    this.medium = medium;
  }
}
