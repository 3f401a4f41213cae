#!/usr/bin/env bash
# The same as proved.sh for the float routines, each on all 2^64 inputs.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

routine_names | grep -E '(^|_)f' | are_proved
