// The demapper of qpsk.tfx, in two stages. Each axis of QPSK carries one bit, so the prior and the
// precision cancel out, and the LLR is the statistic times 45/32, rounded and clipped.

`timescale 1ns / 1ps

module qpsk_demapper (
  input  wire        clk,
  input  wire        rst,
  input  wire        s_axis_tvalid,
  output wire        s_axis_tready,
  input  wire [36:0] s_axis_tdata,  // two statistics of s(8,3) in the low bits
  input  wire        s_axis_tlast,
  output reg         m_axis_tvalid,
  input  wire        m_axis_tready,
  output reg  [11:0] m_axis_tdata,  // two LLRs of s(6,2)
  output reg         m_axis_tlast
);
  function [5:0] to_llr(input signed [15:0] product);
    reg signed [15:0] rounded;
    begin
      rounded = (product + (product < 0 ? 15 : 16)) >>> 5;  // a tie rounds away from zero
      to_llr = rounded > 31 ? 31 : rounded < -31 ? -31 : rounded;
    end
  endfunction

  reg signed [15:0] in_phase, quadrature;
  reg product_valid, product_last;

  assign s_axis_tready = m_axis_tready || !m_axis_tvalid;

  always @(posedge clk) begin
    if (s_axis_tready) begin
      in_phase <= $signed(s_axis_tdata[7:0]) * 45;
      quadrature <= $signed(s_axis_tdata[15:8]) * 45;
      {product_valid, product_last} <= {s_axis_tvalid, s_axis_tlast};
      m_axis_tdata <= {to_llr(quadrature), to_llr(in_phase)};
      {m_axis_tvalid, m_axis_tlast} <= {product_valid, product_last};
    end
    if (rst) {product_valid, m_axis_tvalid} <= 2'b00;
  end
endmodule
