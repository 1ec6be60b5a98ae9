/* What the drivers share. Each is run as DRIVER MATRIX SOLUTION ROUNDS, and prints a Factoring of ../tangents.ts. */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SOLVES = 9 };

/* As ../ours/matrix-file.ts writes it: the lower triangle by columns, and the values of its mirror image. */
typedef struct {
  int size, entries, *column_start, *rows;
  double *lower, *upper;
} Matrix;

static void require(int condition, const char *complaint) {
  if (condition) return;
  fprintf(stderr, "%s\n", complaint);
  exit(1);
}

static void *read_array(FILE *file, size_t width, size_t count) {
  void *array = malloc(width * count);
  require(array && fread(array, width, count, file) == count, "Cannot read the matrix.");
  return array;
}

static Matrix read_matrix(const char *path) {
  FILE *file = fopen(path, "rb");
  require(file != NULL, "Cannot open the matrix.");
  int *header = read_array(file, sizeof(int), 3);
  Matrix a = {.size = header[0], .entries = header[1]};
  a.column_start = read_array(file, sizeof(int), a.size + 1);
  a.rows = read_array(file, sizeof(int), a.entries);
  a.lower = read_array(file, sizeof(double), a.entries);
  a.upper = header[2] ? a.lower : read_array(file, sizeof(double), a.entries);
  fclose(file);
  return a;
}

static void write_solution(const char *path, const double *x, size_t size) {
  FILE *file = fopen(path, "wb");
  require(file && fwrite(x, sizeof(double), size, file) == size, "Cannot write the solution.");
  fclose(file);
}

/* Our solver keeps its memory between factorisations, so the peers should not pay for fresh pages either. */
static void keep_freed_memory(void) {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  double difference = *(const double *)a - *(const double *)b;
  return (difference > 0) - (difference < 0);
}

static double median_seconds(int rounds, void (*work)(void)) {
  double seconds[rounds];
  for (int round = 0; round < rounds; round++) {
    double start = now();
    work();
    seconds[round] = now() - start;
  }
  qsort(seconds, rounds, sizeof(double), ascending);
  return (seconds[(rounds - 1) / 2] + seconds[rounds / 2]) / 2;
}
