// A small fixed-point datapath, standing in for yours: a Q1.17 sample times a Q4.3 gain, to Q2.10.
// It rounds ties to even, saturates, and takes one clock.
module gain (
    input                    clk,
    input  signed     [17:0] sample,
    input  signed      [6:0] factor,
    output reg signed [11:0] result,
    output reg               overflow
);
    wire signed [24:0] product = sample * factor;
    wire signed [24:0] biased = product + 25'd511 + {24'b0, product[10]};
    wire signed [14:0] rounded = biased[24:10];
    wire fits = rounded >= -2048 && rounded <= 2047;

    always @(posedge clk) begin
        result <= fits ? rounded[11:0] : rounded < 0 ? 12'h800 : 12'h7FF;
        overflow <= !fits;
    end
endmodule
