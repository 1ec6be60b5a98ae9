/* LU with the strategy for symmetric patterns, ordered by METIS. */
#include <suitesparse/umfpack.h>
#include "driver.h"

static int size, *column_start, *rows;
static double *values, *b, *x, control[UMFPACK_CONTROL];
static void *symbolic, *numeric;

/* UMFPACK takes both triangles in one array. */
static void unfold(Matrix m) {
  int length = 2 * m.entries - m.size, next = 0;
  int *i = malloc(length * sizeof(int)), *j = malloc(length * sizeof(int));
  double *entry = malloc(length * sizeof(double));
  for (int column = 0; column < m.size; column++) {
    for (int p = m.column_start[column]; p < m.column_start[column + 1]; p++) {
      i[next] = m.rows[p], j[next] = column, entry[next++] = m.lower[p];
      if (m.rows[p] != column) i[next] = column, j[next] = m.rows[p], entry[next++] = m.upper[p];
    }
  }
  size = m.size;
  column_start = malloc((size + 1) * sizeof(int));
  rows = malloc(length * sizeof(int));
  values = malloc(length * sizeof(double));
  umfpack_di_triplet_to_col(size, size, length, i, j, entry, column_start, rows, values, NULL);
  free(i), free(j), free(entry);
}

static void analyse(void) {
  int status = umfpack_di_symbolic(size, size, column_start, rows, values, &symbolic, control, NULL);
  require(status == UMFPACK_OK, "UMFPACK could not analyse the matrix.");
}

static void factorize(void) {
  umfpack_di_free_numeric(&numeric);
  int status = umfpack_di_numeric(column_start, rows, values, symbolic, &numeric, control, NULL);
  require(status == UMFPACK_OK, "UMFPACK could not factorise the matrix.");
}

static void solve(void) { umfpack_di_solve(UMFPACK_A, column_start, rows, values, x, b, numeric, control, NULL); }

int main(int count, char **arguments) {
  require(count == 4, "Usage: umfpack MATRIX SOLUTION ROUNDS");
  unfold(read_matrix(arguments[1]));
  keep_freed_memory();
  umfpack_di_defaults(control);
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = UMFPACK_ORDERING_METIS;
  b = malloc(size * sizeof(double));
  x = malloc(size * sizeof(double));
  for (int i = 0; i < size; i++) b[i] = 1;

  double analysis = median_seconds(1, analyse);
  factorize();
  double factorization = median_seconds(atoi(arguments[3]), factorize);
  double solving = median_seconds(SOLVES, solve);
  write_solution(arguments[2], x, size);
  printf("{\"analysis\": %g, \"factorization\": %g, \"solve\": %g}\n", analysis, factorization, solving);
}
