/*
 * Every file that has kernels. The other files of this folder compile them for one tier each, so
 * that a copied folder builds with no flag. The autotools do without this folder: they compile each
 * file apart for each tier, so that a static program links only the operations that it calls.
 */
#ifdef TIER
// NOLINTBEGIN(bugprone-suspicious-include)
#include "lib/loop/part.c"

#include "lib/batch/divide.c"
#include "lib/batch/divide_by.c"
#include "lib/batch/multiply.c"

#ifndef MDU_LIB_SIMD_SSE2_H
#include "lib/fixed/add.c"
#include "lib/fixed/cabs.c"
#include "lib/fixed/cmul.c"
#include "lib/fixed/convert.c"
#include "lib/fixed/div.c"
#include "lib/fixed/dot.c"
#include "lib/fixed/fir.c"
#include "lib/fixed/from_double.c"
#include "lib/fixed/from_float.c"
#include "lib/fixed/mac.c"
#include "lib/fixed/mul.c"
#include "lib/fixed/muldiv.c"
#include "lib/fixed/sqrt.c"
#include "lib/fixed/to_real.c"
#endif
// NOLINTEND(bugprone-suspicious-include)
#endif
