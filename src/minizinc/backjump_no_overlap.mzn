% Of any two tasks that are present, one ends no later than the other starts.
predicate backjump_no_overlap(array[int] of var int: starts, array[int] of var int: lengths, array[int] of var bool: present);

% Backjump's own constraint takes up to 1,000 tasks.
predicate backjump_tasks_apart(array[int] of var int: s, array[int] of var int: d, array[int] of var bool: present) =
  forall(each in d)(each >= 0) /\
  if length(s) <= 1000 then backjump_no_overlap(s, d, present)
  else forall(i, j in index_set(s) where i < j)(present[i] /\ present[j] -> s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i])
  endif;
