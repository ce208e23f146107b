% FlatZinc's arrays start at 1, so the number of the first node goes with them.
predicate backjump_circuit(array[int] of var int: successors, int: first);

predicate fzn_circuit(array[int] of var int: x) =
  if length(x) = 0 then true else backjump_circuit(x, min(index_set(x))) endif;
