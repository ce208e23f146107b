include "backjump_no_overlap.mzn";

% A task of length 0 may lie inside another, so it counts as absent.
predicate fzn_disjunctive(array[int] of var int: s, array[int] of var int: d) =
  backjump_tasks_apart(array1d(s), array1d(d), [each > 0 | each in d]);
