// Each call of mdu_pkg, on values worked out apart from libmdu. A plusarg picks a bad argument instead.
// The example bench runs beside it, so that one build serves both.
module dpi_calls;
    import mdu_pkg::*;
    localparam int unsigned READ_Z = MDU_PIN_CLEAR | MDU_PIN_CE | MDU_PIN_RA2 | MDU_PIN_RA0 | MDU_PIN_RD_WE;
    mdu_qformat q = mdu_qformat_bits(12, 4, MDU_ROUND_HALF_ODD, 1);
    mdu_qformat wide = mdu_qformat_bits(32, 0, MDU_ROUND_CEIL, 0, 0);
    mdu_chip chip;

    dpi_tb example ();

    function automatic void is(int row, bit [64:0] got, bit overflow, longint value);
        if (got != {overflow, value}) $fatal(1, "row %0d gives %h", row, got);
    endfunction

    initial begin
        if ($test$plusargs("units")) chip = new(5);
        if ($test$plusargs("width")) is(0, mdu_mul(256, 1, 0, 8), 0, 0);
        if ($test$plusargs("operand")) is(0, mdu_qadd(-1, 0, wide), 0, 0);
        if ($test$plusargs("format")) is(0, mdu_qdiv(1, 1, mdu_qformat_bits(8, 33, MDU_ROUND_ZERO, 1)), 0, 0);
        is(1, mdu_qmul(-8, 5, q), 0, -3);
        is(2, mdu_qmac(8, 5, 2046, q), 1, 2047);
        is(3, mdu_qdiv(-7, 3, q), 0, -37);
        is(4, mdu_qmuldiv(100000, 7, -1000, q), 0, -700);
        is(5, mdu_qadd(64'hFFFFFFFF, 2, wide), 1, 1);
        is(6, mdu_qsub(1, 2, wide), 1, 64'hFFFFFFFF);
        is(7, mdu_qsqrt(17, wide), 0, 5);
        is(8, mdu_qfrom_double(-1.5, q), 0, -24);
        is(9, mdu_mul('h201F7C, 'h723C09, 1, 24), 0, 64'h000E558D_00BA2B5D);
        is(10, mdu_div(0, 62067, 948, 16), 0, {32'd447, 32'd65});
        is(11, mdu_div(1, 2, 0, 8), 1, {32'd2, 32'd255});
        is(12, mdu_mul('hFFFFFFFF, 2, 0, 32), 0, 64'h1_FFFFFFFE);

        chip = new(1);
        chip.poke(MDU_REG_X, 200);
        chip.poke(MDU_REG_Z, 100);
        chip.write(MDU_REG_CONTROL, 'h79);
        chip.clock(8);
        is(13, 65'(chip.clocks_left()), 0, 1);
        is(14, 65'(chip.tick(READ_Z)), 0,
           {32'b0, READ_Z | MDU_PIN_OF | MDU_PIN_OF_DRIVEN | MDU_PIN_SHIFT | MDU_PIN_BUS_DRIVEN | 32'h20});
        chip.write(MDU_REG_CONTROL, 'h73);
        if (mdu_hazard_name(chip.take_hazards()) != "illegal-operation") $fatal(1, "no hazard");
        chip.poke(MDU_REG_X, 1);
        chip.write(MDU_REG_CONTROL, 'h72);
        is(15, 65'(chip.overflow()), 0, 1);
        $display("all calls passed");
    end
endmodule
