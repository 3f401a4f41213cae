# shellcheck shell=bash source=../lib.sh
# Fixed-point vectors are right, and their first lines catch each classic fault.
. "${top_srcdir:?}/tests/cli/lib.sh"
need python3

expect 0 python3 "$top_srcdir/tests/cli/vectors/fixed_model.py" "${RANDOM_FORMATS:-10}" \
    "${runner[@]}" "$top_builddir/mdu"
