// The truncated code (1 + D + D^3) / (1 + D^2 + D^3), for a frame that ends with last_in.
module own_encoder #(
    parameter MEMORY = 3
) (
    input wire clock, reset_n, enable, bit_in, write, last_in, read,
    output wire busy,
    output reg systematic, parity, valid, last_out
);
  reg [MEMORY:1] state;
  wire fed = bit_in ^ state[2] ^ state[3];
  assign busy = !enable || (valid && !read);

  always @(posedge clock)
    if (!reset_n) begin
      state <= 0;
      valid <= 0;
    end else if (!busy) begin
      valid <= write;
      if (write) begin
        systematic <= bit_in;
        parity <= fed ^ state[1] ^ state[3];
        last_out <= last_in;
        state <= last_in ? 3'd0 : {state[2:1], fed};
      end
    end
endmodule
