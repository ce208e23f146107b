% FlatZinc's arrays start at 1, so the number of the first node goes with them.
predicate backjump_subcircuit(array[int] of var int: successors, int: first);

predicate fzn_subcircuit(array[int] of var int: x) =
  if length(x) = 0 then true else backjump_subcircuit(x, min(index_set(x))) endif;
