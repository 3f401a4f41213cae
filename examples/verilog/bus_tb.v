// Plays a bus script to the core, and fails at the first read that gives another byte.
//
//     mdu gen bus --bits 16 -o script.hex
//     iverilog -Pbus_tb.UNITS=2 -o bus_tb bus_tb.v host.v mdu.v
//     vvp bus_tb
module bus_tb;
    parameter UNITS = 1;
    parameter MAX_STEPS = 100000;   // $readmemh warns that the script is shorter; that is harmless
    localparam END = 0, WRITE = 1, READ = 2, WAIT = 3, CLEAR = 4;
    localparam [11:0] UNREAD = 12'hFFF;

    host #(.UNITS(UNITS)) host ();

    reg [11:0] words [0:3*MAX_STEPS+2];
    reg [1:0] register;
    reg [11:0] value;
    reg [7:0] got;
    integer step;

    initial begin
        // A simulator without x would leave zeros in the words that the file lacks, and 0 is END.
        for (step = 0; step <= MAX_STEPS; step = step + 1)
            words[3*step] = UNREAD;
        $readmemh("script.hex", words);
        for (step = 0; words[3*step] !== END; step = step + 1) begin
            if (step == MAX_STEPS || words[3*step+3] === UNREAD)
                $fatal(1, "script.hex is missing, cut off, or longer than MAX_STEPS");
            register = words[3*step+1][1:0];
            value = words[3*step+2];
            case (words[3*step])
                WRITE: host.write(register, value[7:0]);
                WAIT: host.clocks({20'b0, value});
                CLEAR: host.clear;
                READ: begin
                    host.read(register, got);
                    if (got !== value[7:0])
                        $fatal(1, "step %0d: register %0d gave %h, expected %h",
                               step + 1, register, got, value[7:0]);
                end
                default: $fatal(1, "step %0d is of no known kind", step + 1);
            endcase
        end
        $display("%0d steps passed", step);
    end
endmodule
