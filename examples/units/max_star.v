// max* of two state metrics of s(10,2), which wrap. Comparisons stand in for the correction's table.
module max_star (
  input  wire signed [9:0] x,
  input  wire signed [9:0] y,
  output wire signed [9:0] z
);
  wire signed [9:0] lead = x - y;
  wire [1:0] correction = (lead == 0) + (lead >= -3 && lead <= 3) + (lead >= -8 && lead <= 8);

  assign z = y + (lead < 0 ? 10'd0 : lead) + correction;
endmodule
