# shellcheck shell=bash source=../cli/lib.sh
. "${top_srcdir:?}/tests/cli/lib.sh"

# The filter gives the mean of 32767 and 11264, which rounds up to 22016.
expect 0 built examples/audio
out_is 'input     0.375 0.125 0.375 0.125
louder    0.99997 0.34375 0.99997 0.34375
240 of 480 samples clipped
filtered  0.67188 0.67188 0.67188 0.67188
0 clipped by the filter'
