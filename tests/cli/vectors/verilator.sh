# shellcheck shell=bash source=benches.sh
# The example test benches under Verilator, which has no x and warns of every change of width.
. "${top_srcdir:?}/tests/cli/vectors/benches.sh"
need verilator
[[ $(verilator --version) != 'Verilator '[34].* ]] || { echo 'skipped: delays need Verilator 5' && exit 77; }

unset MAKEFLAGS MFLAGS
verilate() { expect 0 verilator "${@:2}" "$examples"/{"$1",host,mdu}.v; }

# $fatal aborts.
ulimit -c 0
simulate() { "obj_dir/V$1" "${@:2}" || return $(($? == 134 ? 1 : 2)); }

for units in 1 2 3 4; do
    verilate vectors_tb --lint-only --timing -GUNITS=$units
    verilate bus_tb --lint-only --timing -GUNITS=$units
done

# One width, unoptimised, since each build takes seconds. The others keep the first's runtime.
build=(--binary -MAKEFLAGS 'OPT_FAST= OPT_GLOBAL=')
verilate vectors_tb "${build[@]}" -GUNITS=2 -GCOUNT=$count
runtime=$(cd obj_dir && printf -- '-o %s ' verilated*.o)
verilate bus_tb "${build[@]}" -GUNITS=2 -GMAX_STEPS=$max_steps -MAKEFLAGS "$runtime"
core_passes 16
short_input_fails

# DPI-C.
expect 0 verilator "${build[@]}" -MAKEFLAGS "$runtime" -CFLAGS "-I$top_srcdir/include" \
    --top-module dpi_calls "$examples"/{mdu_dpi.c,mdu_pkg.sv,dpi_tb.sv,gain.v,mdu.v} \
    "$top_srcdir/tests/cli/vectors/dpi_calls.sv"
expect 0 simulate dpi_calls
out_has 'all calls passed'
out_has '20000 clocks passed'
for bad in 'units:5 chips are not' 'width:8 bits are not' 'operand:mdu_qadd: an operand of -1' \
    'format:mdu_qdiv takes no format'; do
    expect 1 simulate dpi_calls "+${bad%%:*}"
    out_has "${bad#*:}"
done
