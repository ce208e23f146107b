// The bare module from C: solves the zero-terminated clauses on standard input, in slices.
//
//   wasm2c core.wasm --module-name core -o core.c
//   cc -O2 -I. ipasir.c core.c -lwasm-rt-impl -lm -o solve
//   echo "1 -2 0 2 0" | ./solve

#include <inttypes.h>
#include <stdio.h>

#include "core.h"

// These are the names that wabt 1.0.32, Debian 12's, generates.
static Z_core_instance_t core;
#define CALL(name, ...) Z_coreZ_##name(&core, ##__VA_ARGS__)

enum { PAUSED = 1, SATISFIABLE = 10, UNSATISFIABLE = 20, CONFLICTS_COUNTER = 2 };

int main(void) {
  wasm_rt_init();
  Z_core_init_module();
  Z_core_instantiate(&core);
  uint32_t solver = CALL(ipasir_init);
  int literal, last = 0;
  while (scanf("%d", &literal) == 1) {
    CALL(ipasir_add, solver, literal);
    if (literal > last || -literal > last) last = literal < 0 ? -literal : literal;
  }

  CALL(backjump_set_budget, 100000);
  CALL(ipasir_solve, solver);
  while (CALL(backjump_status) == PAUSED) CALL(backjump_resume);

  int status = CALL(backjump_status);
  const int64_t *counters = (const int64_t *)(CALL(memory)->data + CALL(backjump_counters));
  printf("c conflicts %" PRId64 "\n", counters[CONFLICTS_COUNTER]);
  printf("c %s\n", (const char *)(CALL(memory)->data + CALL(ipasir_signature)));
  printf("s %s\n", status == SATISFIABLE ? "SATISFIABLE" : status == UNSATISFIABLE ? "UNSATISFIABLE" : "UNKNOWN");
  if (status == SATISFIABLE) {
    printf("v");
    for (int variable = 1; variable <= last; variable++) printf(" %d", (int)CALL(ipasir_val, solver, variable));
    printf(" 0\n");
  }
  CALL(ipasir_release, solver);
  return status >= SATISFIABLE ? status : 0;
}
