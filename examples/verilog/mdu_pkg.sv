// libmdu for SystemVerilog, through DPI-C: the chip and the calls for single values.
// Compile mdu_dpi.c with it. The names are those of C. A bad argument is a $fatal that names it.
package mdu_pkg;
    typedef enum int unsigned {
        MDU_ROUND_ZERO, MDU_ROUND_FLOOR, MDU_ROUND_HALF_UP, MDU_ROUND_HALF_AWAY, MDU_ROUND_HALF_EVEN,
        MDU_ROUND_CEIL, MDU_ROUND_HALF_DOWN, MDU_ROUND_HALF_ZERO, MDU_ROUND_HALF_ODD
    } mdu_round;

    typedef struct packed {
        int unsigned bits, frac_bits;
        mdu_round round;
        int unsigned saturate, is_signed;
    } mdu_qformat;

    typedef struct packed {
        bit overflow;
        longint value;
    } mdu_fixed;

    typedef struct packed {
        bit overflow;
        int unsigned y, z;
    } mdu_result;

    // verilator lint_off UNUSEDPARAM
    localparam bit [1:0] MDU_REG_X = 0, MDU_REG_Z = 1, MDU_REG_Y = 2, MDU_REG_CONTROL = 3;
    localparam int unsigned MDU_PIN_BUS = 'hFF, MDU_PIN_RA0 = 'h100, MDU_PIN_RA1 = 'h200,
        MDU_PIN_RA2 = 'h400, MDU_PIN_CE = 'h800, MDU_PIN_RD_WE = 'h1000, MDU_PIN_STB = 'h2000,
        MDU_PIN_CLEAR = 'h4000, MDU_PIN_OF = 'h10000, MDU_PIN_SHIFT = 'h20000, MDU_PIN_CTL = 'h40000,
        MDU_PIN_OF_DRIVEN = 'h80000, MDU_PIN_BUS_DRIVEN = 'h100000;
    // verilator lint_on UNUSEDPARAM

    typedef bit [511:0] mdu_chip_bits;
    import "DPI-C" function int mdu_dpi_chip_init(inout mdu_chip_bits chip, input int unsigned units);
    import "DPI-C" function void mdu_dpi_chip_clear(inout mdu_chip_bits chip);
    import "DPI-C" function void mdu_dpi_chip_write(
        inout mdu_chip_bits chip, input int unsigned ra, byte unsigned value);
    import "DPI-C" function byte unsigned mdu_dpi_chip_read(
        inout mdu_chip_bits chip, input int unsigned ra);
    import "DPI-C" function void mdu_dpi_chip_clock(inout mdu_chip_bits chip, input int unsigned clocks);
    import "DPI-C" function int unsigned mdu_dpi_chip_tick(
        inout mdu_chip_bits chip, input int unsigned pins);
    import "DPI-C" function int unsigned mdu_dpi_chip_peek(mdu_chip_bits chip, int unsigned ra);
    import "DPI-C" function void mdu_dpi_chip_poke(
        inout mdu_chip_bits chip, input int unsigned ra, value);
    import "DPI-C" function int unsigned mdu_dpi_chip_clocks_left(mdu_chip_bits chip);
    import "DPI-C" function bit mdu_dpi_chip_overflow(mdu_chip_bits chip);
    import "DPI-C" function int unsigned mdu_dpi_chip_take_hazards(inout mdu_chip_bits chip);
    import "DPI-C" mdu_dpi_hazard_name = function string mdu_hazard_name(int unsigned hazard);
    import "DPI-C" function int mdu_dpi_registers(
        output int unsigned y_out, z_out, input bit divide, int unsigned x, y, z, bits);
    import "DPI-C" function int mdu_dpi_fixed(
        string name, output longint result, input longint a, b, c, real value, mdu_qformat q);

    // A cascade of 1 to 4 CDP1855s. Its methods are the calls mdu_chip_...
    class mdu_chip;
        local mdu_chip_bits state;

        function new(int unsigned units);
            if (mdu_dpi_chip_init(state, units) < 0)
                $fatal(1, "mdu_chip: %0d chips are not 1 to 4", units);
        endfunction
        function void clear();
            mdu_dpi_chip_clear(state);
        endfunction
        function void write(bit [1:0] ra, byte unsigned value);
            mdu_dpi_chip_write(state, 32'(ra), value);
        endfunction
        function byte unsigned read(bit [1:0] ra);
            return mdu_dpi_chip_read(state, 32'(ra));
        endfunction
        function void clock(int unsigned clocks);
            mdu_dpi_chip_clock(state, clocks);
        endfunction
        function int unsigned tick(int unsigned pins);
            return mdu_dpi_chip_tick(state, pins);
        endfunction
        function int unsigned peek(bit [1:0] ra);
            return mdu_dpi_chip_peek(state, 32'(ra));
        endfunction
        function void poke(bit [1:0] ra, int unsigned value);
            mdu_dpi_chip_poke(state, 32'(ra), value);
        endfunction
        function int unsigned clocks_left();
            return mdu_dpi_chip_clocks_left(state);
        endfunction
        function bit busy();
            return mdu_dpi_chip_clocks_left(state) != 0;
        endfunction
        function bit overflow();
            return mdu_dpi_chip_overflow(state);
        endfunction
        function int unsigned take_hazards();
            return mdu_dpi_chip_take_hazards(state);
        endfunction
    endclass

    function automatic mdu_result mdu_registers(bit divide, int unsigned x, y, z, bits);
        int unsigned y_out, z_out;
        int status = mdu_dpi_registers(y_out, z_out, divide, x, y, z, bits);
        if (status < 0)
            $fatal(1, "mdu: %0d bits are not 8, 16, 24 or 32, or do not hold X %h, Y %h and Z %h",
                   bits, x, y, z);
        return {status != 0, y_out, z_out};
    endfunction
    function automatic mdu_result mdu_mul(int unsigned x, z, y, bits);    // x * z + y
        return mdu_registers(0, x, y, z, bits);
    endfunction
    function automatic mdu_result mdu_div(int unsigned y, z, x, bits);    // y:z / x
        return mdu_registers(1, x, y, z, bits);
    endfunction

    // Results have `bits` bits, and f is `frac_bits`. Operands may have up to 32 bits.
    function automatic mdu_qformat mdu_qformat_bits(
            int unsigned bits, frac_bits, mdu_round round, bit saturate, bit is_signed = 1);
        return {bits, frac_bits, round, 32'(saturate), 32'(is_signed)};
    endfunction

    function automatic mdu_fixed mdu_call(string name, longint a, b, c, real value, mdu_qformat q);
        longint result;
        int status = mdu_dpi_fixed(name, result, a, b, c, value, q);
        if (status == -1)
            $fatal(1, "mdu_%s: an operand of %0d, %0d, %0d does not fit 32 bits %0s a sign",
                   name, a, b, c, q.is_signed != 0 ? "with" : "without");
        else if (status < 0)
            $fatal(1, "mdu_%s takes no format of %0d bits, %0d fraction bits and rounding %0d",
                   name, q.bits, q.frac_bits, q.round);
        return {status != 0, result};
    endfunction
    function automatic mdu_fixed mdu_qmul(longint a, b, mdu_qformat q);    // a * b / 2^f
        return mdu_call("qmul", a, b, 0, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qmac(longint a, b, c, mdu_qformat q);    // a * b / 2^f + c
        return mdu_call("qmac", a, b, c, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qdiv(longint a, b, mdu_qformat q);    // a * 2^f / b
        return mdu_call("qdiv", a, b, 0, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qmuldiv(longint a, b, c, mdu_qformat q);    // a * b / c
        return mdu_call("qmuldiv", a, b, c, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qadd(longint a, b, mdu_qformat q);    // a + b
        return mdu_call("qadd", a, b, 0, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qsub(longint a, b, mdu_qformat q);    // a - b
        return mdu_call("qsub", a, b, 0, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qsqrt(longint a, mdu_qformat q);    // the root of a * 2^f
        return mdu_call("qsqrt", a, 0, 0, 0, q);
    endfunction
    function automatic mdu_fixed mdu_qfrom_double(real a, mdu_qformat q);    // a * 2^f
        return mdu_call("qfrom_double", 0, 0, 0, a, q);
    endfunction
endpackage
