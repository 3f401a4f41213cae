// Runs the operands of vector lines through the core, and writes its results for `mdu check`.
//
//     mdu gen div --bits 16 -o vectors.hex
//     iverilog -Pvectors_tb.UNITS=2 -o vectors_tb vectors_tb.v host.v mdu.v
//     vvp vectors_tb +div
//     mdu check div --bits 16 --count 2000 results.hex
module vectors_tb;
    parameter UNITS = 1;
    parameter COUNT = 2000;
    localparam W = 8 * UNITS;
    localparam X = 0, Z = 1, Y = 2, CONTROL = 3;
    localparam CHIPS_FIELD = 4 - UNITS;
    localparam [7:0] RESET_COUNTERS = {2'b01, CHIPS_FIELD[1:0], 4'b0}, MULTIPLY = 1, DIVIDE = 2;
    localparam [W-1:0] UNREAD = 2;      // no value of OF

    host #(.UNITS(UNITS)) host ();

    reg [W-1:0] words [0:6*COUNT-1];    // X Y Z Y' Z' OF
    reg [W-1:0] y, z;
    reg [7:0] status;
    reg divide;
    integer results, at, unit;

    task load(input [1:0] register, input [W-1:0] value);
        for (unit = UNITS - 1; unit >= 0; unit = unit - 1)
            host.write(register, value[8*unit +: 8]);
    endtask

    task unload(input [1:0] register, output [W-1:0] value);
        for (unit = UNITS - 1; unit >= 0; unit = unit - 1)
            host.read(register, value[8*unit +: 8]);
    endtask

    initial begin
        divide = $test$plusargs("div");
        results = $fopen("results.hex", "w");   // first, so that no earlier run's results stay
        if (results == 0)
            $fatal(1, "results.hex cannot be written");
        // A simulator without x would leave zeros in the words that the file lacks.
        words[6*COUNT-1] = UNREAD;
        $readmemh("vectors.hex", words);
        if (words[6*COUNT-1] === UNREAD)
            $fatal(1, "vectors.hex is missing, or has fewer than %0d lines", COUNT);
        host.clear;
        for (at = 0; at < 6 * COUNT; at = at + 6) begin
            host.write(CONTROL, RESET_COUNTERS);
            load(X, words[at]);
            load(Y, words[at+1]);
            load(Z, words[at+2]);
            host.write(CONTROL, RESET_COUNTERS | (divide ? DIVIDE : MULTIPLY));
            host.clocks(W + 1);
            unload(Y, y);
            unload(Z, z);
            status = 0;     // it has no meaning after a multiply
            if (divide) host.read(CONTROL, status);
            $fdisplay(results, "%h %h %h %h %h %b",
                      words[at], words[at+1], words[at+2], y, z, status[0]);
        end
        $fclose(results);
    end
endmodule
