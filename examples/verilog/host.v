// The core under test, and the bus cycles that drive it. To test your own core, change this file.
module host #(parameter UNITS = 1);
    reg clk = 0, clear_n = 1, stb = 0, rd_we = 1;
    reg [1:0] ra = 0;
    reg [7:0] data_in = 0;
    wire [7:0] data_out;

    mdu #(.UNITS(UNITS)) core (
        .clk(clk), .clear_n(clear_n), .stb(stb), .rd_we(rd_we), .ra(ra),
        .data_in(data_in), .data_out(data_out)
    );

    task clocks(input integer count);
        repeat (count) begin
            #1 clk = 1;
            #1 clk = 0;
        end
    endtask

    task clear;
        begin
            clear_n = 0;
            clocks(1);
            clear_n = 1;
        end
    endtask

    task write(input [1:0] register, input [7:0] value);
        begin
            {stb, rd_we, ra, data_in} = {2'b10, register, value};
            clocks(1);
            stb = 0;
        end
    endtask

    // The byte is taken before the clock edge, so a core gains no time from the read itself.
    task read(input [1:0] register, output [7:0] value);
        begin
            {stb, rd_we, ra} = {2'b11, register};
            #1 value = data_out;
            clocks(1);
            stb = 0;
        end
    endtask
endmodule
