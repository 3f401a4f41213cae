# vf_divide_high and vd_divide_high in lib/batch/whole_per_tier.h: the error of the result, relative
# to n / x. d and c are those of the rough reciprocals. Each e and f is that of one rounding, in any
# mode.

single = (1 + d) * (1 + e1) * ((2 + 1b-20 - (1 + d)) * (1 + e2)) * (1 + e3) - 1;

half_more = (1.5 - (1 + c)) * (1 + f1);
double = (1 + c) * (1 + f2) * ((half_more * half_more + 0.75 + 15b-38) * (1 + f3)) - 1;

{ |d| <= 3b-13 /\ |e1| <= 1b-23 /\ |e2| <= 1b-23 /\ |e3| <= 1b-23
  /\ |c| <= 1537b-22 /\ |f1| <= 1b-52 /\ |f2| <= 1b-52 /\ |f3| <= 1b-52
  -> single in [0, 1b-19] /\ double in [0, 1b-33] }

single -> (1 - d * d + 1b-20 * (1 + d)) * (1 + e1) * (1 + e2) * (1 + e3) - 1;
double -> (1 + c * c * c + (1 + c) * (15b-38 + (0.5 - c) * (0.5 - c) * f1 * (2 + f1)))
          * (1 + f2) * (1 + f3) - 1;
