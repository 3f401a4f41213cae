// A cascade of 1 to 4 CDP1855s as synchronous logic: a stand-in for your own core.
// An access happens at a rising clock edge at which stb is high.
module mdu #(parameter UNITS = 1) (
    input        clk,
    input        clear_n,
    input        stb,
    input        rd_we,     // high to read
    input  [1:0] ra,        // 0 X, 1 Z, 2 Y, 3 control or status
    input  [7:0] data_in,
    output [7:0] data_out
);
    localparam W = 8 * UNITS;
    localparam [5:0] LAST_PULSE = W[5:0];
    localparam PRESCALE = UNITS == 1 ? 2 : UNITS == 2 ? 4 : 8;
    localparam X = 0, Z = 1, Y = 2, CONTROL = 3;

    reg [W-1:0] x, y, z;
    reg [1:0] x_count, z_count, y_count;
    reg multiplying, dividing, prescaled, overflow;
    reg spill;              // the bit that a divide shifted out of Y
    reg [5:0] pulse;
    reg [3:0] phase;        // clocks since the last pulse

    // Counter 0 selects the most significant byte.
    wire [31:0] count = {30'b0, ra == X ? x_count : ra == Z ? z_count : y_count};
    wire selected = count < UNITS;
    wire [31:0] low_bit = 8 * (UNITS - 1 - count);
    wire [W-1:0] addressed = ra == X ? x : ra == Z ? z : y;
    assign data_out = ra == CONTROL ? {7'b0, overflow} : selected ? addressed[low_bit +: 8] : 8'hFF;

    wire [W:0] sum = {1'b0, y} + (z[0] ? {1'b0, x} : 0);
    wire fits = spill || y >= x;
    wire [W-1:0] rest = fits ? y - x : y;

    task shift;
        begin
            if (multiplying && pulse != 0)
                {y, z} <= {sum, z[W-1:1]};
            if (dividing) begin
                if (pulse == LAST_PULSE) y <= rest;
                else {spill, y} <= {rest, z[W-1]};
                z <= {z[W-2:0], fits};
            end
            if (pulse == LAST_PULSE) {dividing, multiplying} <= 0;
            pulse <= pulse + 1;
            phase <= 0;
        end
    endtask

    task write_control;
        begin
            multiplying <= data_in[1:0] == 1;
            dividing <= data_in[1:0] == 2;
            overflow <= data_in[1:0] == 2 && x <= (data_in[3] ? 0 : y);
            if (data_in[2]) z <= 0;
            if (data_in[3]) y <= 0;
            if (data_in[6]) {x_count, z_count, y_count} <= 0;
            prescaled <= data_in[7];
            {spill, pulse, phase} <= 0;
        end
    endtask

    wire store = !rd_we && selected;

    always @(posedge clk) begin
        if (multiplying || dividing) begin
            if (!prescaled || phase == PRESCALE - 1) shift;
            else phase <= phase + 1;
        end
        if (stb) case (ra)
            X: begin x_count <= x_count + 1; if (store) x[low_bit +: 8] <= data_in; end
            Z: begin z_count <= z_count + 1; if (store) z[low_bit +: 8] <= data_in; end
            Y: begin y_count <= y_count + 1; if (store) y[low_bit +: 8] <= data_in; end
            CONTROL: if (!rd_we) write_control;
        endcase
        if (!clear_n) {x_count, z_count, y_count, dividing, multiplying} <= 0;
    end
endmodule
