/* Supernodal Cholesky factorisation, ordered by METIS. */
#include <suitesparse/cholmod.h>
#include "driver.h"

static cholmod_common common;
static cholmod_sparse *a;
static cholmod_factor *l;
static cholmod_dense *b, *x, *work_y, *work_e;

/* Given the lower one, CHOLMOD would transpose it once more in each factorisation. */
static cholmod_sparse *upper_triangle(Matrix m) {
  cholmod_sparse lower = {.nrow = m.size, .ncol = m.size, .nzmax = m.entries, .p = m.column_start, .i = m.rows,
                          .x = m.lower, .stype = -1, .itype = CHOLMOD_INT, .xtype = CHOLMOD_REAL,
                          .dtype = CHOLMOD_DOUBLE, .sorted = 1, .packed = 1};
  cholmod_sparse *upper = cholmod_transpose(&lower, 1, &common);
  free(m.column_start), free(m.rows), free(m.lower);
  return upper;
}

static void analyse(void) {
  l = cholmod_analyze(a, &common);
  require(l != NULL, "CHOLMOD could not analyse the matrix.");
}

static void factorize(void) {
  cholmod_factorize(a, l, &common);
  require(common.status == CHOLMOD_OK, "CHOLMOD could not factorise the matrix.");
}

/* Unlike cholmod_solve, this keeps its work space between calls. */
static void solve(void) { cholmod_solve2(CHOLMOD_A, l, b, NULL, &x, NULL, &work_y, &work_e, &common); }

/* Each supernode's trapezoid. The unused triangle above it is not counted. */
static double stored_entries(void) {
  const int *first_column = l->super, *first_row = l->pi;
  double entries = 0;
  for (size_t s = 0; s < l->nsuper; s++) {
    double columns = first_column[s + 1] - first_column[s], rows = first_row[s + 1] - first_row[s];
    entries += columns * rows - columns * (columns - 1) / 2;
  }
  return entries;
}

int main(int count, char **arguments) {
  require(count == 4, "Usage: cholmod MATRIX SOLUTION ROUNDS");
  cholmod_start(&common);
  common.supernodal = CHOLMOD_SUPERNODAL;
  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_METIS;
  a = upper_triangle(read_matrix(arguments[1]));
  keep_freed_memory();
  b = cholmod_ones(a->nrow, 1, CHOLMOD_REAL, &common);

  double analysis = median_seconds(1, analyse);
  factorize();
  double factorization = median_seconds(atoi(arguments[3]), factorize);
  double solving = median_seconds(SOLVES, solve);
  write_solution(arguments[2], x->x, a->nrow);
  printf("{\"analysis\": %g, \"factorization\": %g, \"solve\": %g, \"fill\": %.0f, \"stored\": %.0f}\n", analysis,
         factorization, solving, common.lnz, stored_entries());
}
