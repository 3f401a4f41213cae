// Plays a bus script to the core, and fails at the first read that gives another byte.
//
//     mdu gen bus --bits 16 -o script.hex
//     iverilog -Pbus_tb.UNITS=2 -o bus_tb bus_tb.v host.v mdu.v
//     vvp bus_tb
module bus_tb;
    parameter UNITS = 1;
    parameter MAX_STEPS = 100000;   // $readmemh warns that the script is shorter; that is harmless
    localparam END = 0, WRITE = 1, READ = 2, WAIT = 3, CLEAR = 4;

    host #(.UNITS(UNITS)) host ();

    reg [11:0] words [0:3*MAX_STEPS-1];
    reg [11:0] register, value;
    reg [7:0] got;
    integer step;

    initial begin
        $readmemh("script.hex", words);
        for (step = 0; words[3*step] !== END; step = step + 1) begin
            register = words[3*step+1];
            value = words[3*step+2];
            case (words[3*step])
                WRITE: host.write(register, value);
                WAIT: host.clocks(value);
                CLEAR: host.clear;
                READ: begin
                    host.read(register, got);
                    if (got !== value)
                        $fatal(1, "step %0d: register %0d gave %h, expected %h",
                               step + 1, register, got, value[7:0]);
                end
                default: $fatal(1, "the script is cut off, or longer than MAX_STEPS");
            endcase
        end
        $display("%0d steps passed", step);
    end
endmodule
