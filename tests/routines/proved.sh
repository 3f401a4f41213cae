#!/usr/bin/env bash
# Each routine on integers or text is proved, with the cycles in the manual's table.
# shellcheck source=lib.sh
. "${top_srcdir:?}/tests/routines/lib.sh"

routine_names | grep -vE '(^|_)f' | are_proved
