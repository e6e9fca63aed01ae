package turbofix.internal.model.receiver;

import turbofix.internal.model.decoder.DecoderOutput;

/** What a decoder passes on to the other blocks. */
public enum Exchange {
  EXTRINSIC(DecoderOutput.DATA_EXTRINSIC, DecoderOutput.CODE_EXTRINSIC),
  POSTERIOR(DecoderOutput.DATA_POSTERIOR, DecoderOutput.CODE_POSTERIOR);

  private final DecoderOutput data;
  private final DecoderOutput code;

  Exchange(DecoderOutput data, DecoderOutput code) {
    this.data = data;
    this.code = code;
  }

  DecoderOutput data() {
    return data;
  }

  DecoderOutput code() {
    return code;
  }
}
