// Random frames through one block of each kind, each under its scoreboard. DpiTest generates them.

// `words` and `tuser` are expressions of `frame`.
`define BLOCK(block, PACKAGE_NAME, IN_USER_BITS, OUT_USER_BITS, words, tuser) \
  if (1) begin : block``_test \
    logic s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast; \
    logic [block``_dpi::PACKAGE_NAME``_INPUT_BITS-1:0] s_axis_tdata; \
    logic [block``_dpi::PACKAGE_NAME``_OUTPUT_BITS-1:0] m_axis_tdata; \
    logic [IN_USER_BITS-1:0] s_axis_tuser; \
    logic [OUT_USER_BITS-1:0] m_axis_tuser; \
    int frame, step; \
    block dut (.*); \
    block``_scoreboard scoreboard (.*); \
    always @(posedge clk) begin \
      m_axis_tready <= pace[0]; \
      if (rst) begin \
        s_axis_tvalid <= 0; \
        frame = 0; \
        step = 0; \
      end else if (!s_axis_tvalid || s_axis_tready) begin \
        s_axis_tvalid <= 0; \
        if (frame < FRAMES && pace[16]) begin \
          s_axis_tvalid <= 1; \
          s_axis_tdata <= $bits(s_axis_tdata)'({4{$urandom, $urandom, $urandom, $urandom}}); \
          s_axis_tuser <= IN_USER_BITS'(tuser); \
          s_axis_tlast <= step + 1 == (words); \
          step = step + 1 == (words) ? 0 : step + 1; \
          if (step == 0) frame++; \
        end \
      end \
    end \
  end

module every_block;
  import mud_decoder_dpi::*;
  import mud_interleaver_dpi::*;

  localparam int FRAMES = 6;

  logic clk = 0, rst = 1;
  always #5 clk = !clk;

  // The stalls decide how many words leave before a reset, and $urandom differs between releases.
  logic [31:0] pace = 32'h9e3779b9;
  always @(posedge clk) pace <= {pace[30:0], pace[31] ^ pace[21] ^ pace[1] ^ pace[0]};

  // The second reset comes with frames under way.
  initial begin
    #22 rst = 0;
    #150 rst = 1;
    #20 rst = 0;
    #100000 $finish;
  end

  `BLOCK(mud_detector, MUD_DETECTOR, 1, 1, 5, 0)
  `BLOCK(mud_interleaver, MUD_INTERLEAVER, 2, 2, 24, frame)
  // Two users take turns, each with a length of its own, through three iterations.
  `BLOCK(mud_decoder, MUD_DECODER, 2, 2, 12 - 2 * (frame % 2), {1'(frame), frame < 2})
  `BLOCK(mud_receiver, MUD_RECEIVER, 42, 8, 24, {11'd150, 11'd90, 11'd160, 1'(frame), 8'(frame)})
  `BLOCK(vit_viterbi, VIT_VITERBI, 1, 1, 7 + frame, 0)
  `BLOCK(vit_encoder, VIT_ENCODER, 1, 1, 1 + frame, 0)
  // Two codewords take turns through three iterations.
  `BLOCK(wnra_decoder, WNRA_DECODER, 2, 2, 6, {1'(frame), frame < 2})
  `BLOCK(wnra_detector, WNRA_DETECTOR, 1, 1, 3, 0)
  `BLOCK(wnra_likelihood, WNRA_LIKELIHOOD, 1, 1, 4, 0)
  `BLOCK(wnra_receiver, WNRA_RECEIVER, 9, 8, 6, 9'd1)
  // Sizes of 40 and 48, and 41, which counts as the design's 48.
  `BLOCK(lte_receiver, LTE_RECEIVER, 15, 8, frame % 3 == 0 ? 132 : 156,
         {frame % 3 == 0 ? 6'd40 : frame % 3 == 1 ? 6'd48 : 6'd41, 1'b0, 8'(1 + frame)})

  chandle interleaver, decoder;
  int values[24], results[24], too_short[23], descending[24:1];

  initial begin
    interleaver = mud_interleaver_dpi_new();
    decoder = mud_decoder_dpi_new();
    foreach (values[i]) values[i] = i;
    foreach (values[i]) descending[i + 1] = i;
    $display("sound: '%0s'", mud_interleaver_dpi_run(interleaver, 0, 0, values, results));
    $display("ascending: %0d %0d %0d", results[0], results[1], results[2]);
    $display("sound: '%0s'", mud_interleaver_dpi_run(interleaver, 0, 0, descending, results));
    $display("descending: %0d %0d %0d", results[0], results[1], results[2]);
    $display("%0s", mud_interleaver_dpi_run(interleaver, 0, 0, too_short, results));
    $display("%0s", mud_interleaver_dpi_run(interleaver, 0, 0, values, too_short));
    $display("%0s", mud_interleaver_dpi_run(interleaver, 2, 0, values, results));
    $display("%0s", mud_interleaver_dpi_run(decoder, 0, 0, values, results));
    $display("%0s", mud_decoder_dpi_run(decoder, 1, 13, values, results, results, results, results));
    $display("%0s", mud_decoder_dpi_run(decoder, 0, 12, values, results, results, results, results));
    values[23] = 32;
    $display("%0s", mud_interleaver_dpi_run(interleaver, 0, 0, values, results));
    mud_interleaver_dpi_free(interleaver);
    mud_decoder_dpi_free(decoder);
  end
endmodule
