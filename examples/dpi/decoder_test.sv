// Random frames through the decoder, with random stalls. The scoreboard does all the checking.
// +frames=N sets how many, and +seed=N picks them.

`timescale 1ns / 1ps

module decoder_test;
  import tfx_decoder_dpi::*;

  localparam int SHORTEST = 16;  // more than any code's tail
  localparam int PATIENCE = 1000 + 4 * TFX_DECODER_STEPS;

  logic clk = 0, rst = 1;
  logic s_axis_tvalid = 0, s_axis_tready, s_axis_tlast;
  logic m_axis_tvalid, m_axis_tready = 0, m_axis_tlast;
  logic [TFX_DECODER_INPUT_BITS-1:0] s_axis_tdata;
  logic [TFX_DECODER_OUTPUT_BITS-1:0] m_axis_tdata;
  logic [2:0] s_axis_tuser, m_axis_tuser;  // {user, first}, for four users

  tfx_decoder dut (.*);
  tfx_decoder_scoreboard scoreboard (.*);

  int frames, seed, words_left = 0, idle = 0;

  initial begin
    if (!$value$plusargs("frames=%d", frames)) frames = 20;
    if (!$value$plusargs("seed=%d", seed)) seed = 1;
    void'($urandom(seed));
    #22 rst = 0;
  end

  always #5 clk = !clk;

  always @(posedge clk) if (!rst) begin
    m_axis_tready <= $urandom_range(3) != 0;

    if (!s_axis_tvalid || s_axis_tready) begin
      s_axis_tvalid <= 0;
      if (words_left == 0 && frames > 0) begin
        frames--;
        words_left = $urandom_range(TFX_DECODER_STEPS, SHORTEST);
        s_axis_tuser <= {2'($urandom), 1'b1};
      end
      if (words_left > 0 && $urandom_range(3) != 0) begin
        words_left--;
        s_axis_tvalid <= 1;
        s_axis_tdata <= TFX_DECODER_INPUT_BITS'({$urandom, $urandom});
        s_axis_tlast <= words_left == 0;
      end
    end

    // After a long silence the decoder is done or hangs, and the scoreboard knows which.
    idle = (s_axis_tvalid && s_axis_tready) || (m_axis_tvalid && m_axis_tready) ? 0 : idle + 1;
    if (idle > PATIENCE) $finish;
  end
endmodule
