// Compares the datapath gain.v and the core mdu.v with libmdu after every clock, on random inputs.
// docs/vectors.md has the command that builds it.
module dpi_tb;
    import mdu_pkg::*;
    parameter UNITS = 2, CLOCKS = 20000;

    bit clk, clear_n = 1, stb, rd_we, overflow;
    bit [1:0] ra;
    bit [7:0] data_in, data_out;
    bit signed [17:0] sample;
    bit signed [6:0] factor;
    bit signed [11:0] result;

    gain datapath (.*);
    mdu #(.UNITS(UNITS)) core (.*);

    // The product has 17 + 3 fraction bits, of which the result drops 10.
    mdu_qformat q = mdu_qformat_bits(12, 10, MDU_ROUND_HALF_EVEN, 1);
    mdu_fixed expected;
    mdu_chip chip;

    function automatic void compare(string what, longint got, wanted);
        if (got != wanted) $fatal(1, "at %0t: %s is %0d, expected %0d", $time, what, got, wanted);
    endfunction

    initial begin
        chip = new(UNITS);
        repeat (CLOCKS) begin
            {sample, factor} = 25'($urandom);
            {stb, rd_we, ra, data_in} = 12'($urandom);
            if (ra == MDU_REG_CONTROL) data_in[5:4] = 2'(4 - UNITS);
            if (chip.busy()) rd_we = 1;
            clear_n = $urandom % 512 != 0;

            #1 if (stb && rd_we) compare("the bus", 64'(data_out), 64'(chip.read(ra)));
            clk = 1;
            chip.clock(1);
            if (stb && !rd_we) chip.write(ra, data_in);
            if (!clear_n) chip.clear();
            expected = mdu_qmul(64'(sample), 64'(factor), q);

            #1 clk = 0;
            compare("the result", 64'(result), expected.value);
            compare("overflow", 64'(overflow), 64'(expected.overflow));
            compare("X", 64'(core.x), 64'(chip.peek(MDU_REG_X)));
            compare("Y", 64'(core.y), 64'(chip.peek(MDU_REG_Y)));
            compare("Z", 64'(core.z), 64'(chip.peek(MDU_REG_Z)));
        end
        $display("%0d clocks passed", CLOCKS);
    end
endmodule
