# shellcheck shell=bash source=benches.sh
# The example test benches pass the example core under Icarus Verilog, and fail a broken one.
. "${top_srcdir:?}/tests/cli/vectors/benches.sh"
need iverilog
need vvp

simulate() { vvp "$@"; }

# compile UNITS CORE
compile() {
    iverilog -Pvectors_tb.UNITS="$1" -Pvectors_tb.COUNT=$count -o vectors_tb \
        "$examples"/{vectors_tb,host}.v "$2"
    iverilog -Pbus_tb.UNITS="$1" -Pbus_tb.MAX_STEPS=$max_steps -o bus_tb "$examples"/{bus_tb,host}.v "$2"
}

for bits in 8 16 24 32; do
    compile $((bits / 8)) "$examples/mdu.v"
    core_passes $bits
done
short_input_fails

mdu gen bus --bits 32 --count 1000 -o script.hex
expect 1 simulate bus_tb
out_has 'longer than MAX_STEPS'

# A flip-flop that nothing resets leaves x digits in the results.
sed 's/{spill, pulse, phase} <= 0/{pulse, phase} <= 0/' "$examples/mdu.v" >unreset.v
compile 2 unreset.v
vectors 1 div 16
out_has 'got xxxx xxxx'
script 1 16

# Only a script uses the prescaler.
sed 's/phase == PRESCALE - 1/phase == PRESCALE/' "$examples/mdu.v" >slow.v
compile 2 slow.v
vectors 0 mul 16
script 1 16
out_has expected
