// One small file of each format.

export const WCNF = "c note\np wcnf 3 4 10\n10 1 2 0\n11 -3 0\n3 -1 0\n9 -2 3 0\n";
export const OPB =
  "* #variable= 4 #constraint= 2\nmin: +2 x1 -3 x2 x10 ;\n+1 x1 +1 ~x2 >= 1 ;\n1 x10 = 1;\n";
export const GCNF = "p gcnf 2 5 4\n{0} 1 2 0\n{1} -1 0\n{2} 1 -2 2 0\n{4} -2 0\n{1} 1 2 0\n";
