// 1 / x, from u(10,6) to u(11,10), for x of 1 or more. It has two stages: a ROM, and a shift.
module reciprocal (
  input  wire        clk,
  input  wire [9:0]  x,
  output reg  [10:0] y
);
  // Entry i is 1 / (1 + i/64), rounded.
  reg [10:0] rom [0:64];
  integer i;
  initial begin
    for (i = 0; i <= 64; i = i + 1) rom[i] = (2 * 64 * 1024 / (64 + i) + 1) / 2;
  end

  wire [1:0] octave = x[9] ? 2'd3 : x[8] ? 2'd2 : {1'b0, x[7]};
  wire [10:0] halves = {x, 1'b0} >> octave;
  wire [6:0] index = halves[6:1] + halves[0];

  reg [10:0] entry;
  reg [1:0] shift;
  wire [11:0] shifted = {entry, 1'b0} >> shift;

  always @(posedge clk) begin
    entry <= rom[index];
    shift <= octave;
    y <= shifted[11:1] + shifted[0];
  end
endmodule
