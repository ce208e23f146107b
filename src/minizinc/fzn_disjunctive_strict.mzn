include "backjump_no_overlap.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  backjump_tasks_apart(array1d(s), array1d(d), [true | each in d]);
