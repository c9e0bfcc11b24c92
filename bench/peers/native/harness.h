// Times degree-K interpolation on a D-dimensional grid over the unit cube, on one thread.
//   cc -O3 -march=native -DD=2 -DK=3 plain.c -o native && ./native NODES POINTS random|swept RUNS
// Prints the best time per point in nanoseconds, then the largest error on a linear function.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define TAPS (K + 1)
#define UNROLL _Pragma("GCC unroll 10")

// A vector may read this far past the last value.
#define SLACK 8

// The constant factor of each Lagrange weight.
static double scale[TAPS];

// A peer may have several ways to evaluate. The quickest counts.
extern const int variants;
void evaluate(int variant, const double *f, long n, double *const x[D], double *out, long points);

static double seconds(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
  if (argc != 5) return fprintf(stderr, "usage: native NODES POINTS random|swept RUNS\n"), 2;
  long n = atol(argv[1]), points = atol(argv[2]), size = 1;
  int swept = !strcmp(argv[3], "swept"), runs = atoi(argv[4]);
  for (int i = 0; i < TAPS; i++) {
    scale[i] = 1;
    for (int j = 0; j < TAPS; j++) scale[i] /= j == i ? 1 : i - j;
  }
  for (int a = 0; a < D; a++) size *= n;
  double *f = calloc(size + SLACK, sizeof *f), *out = malloc(points * sizeof *out), *x[D];
  for (long i = 0; i < size; i++)
    for (long rest = i; rest; rest /= n) f[i] += (double)(rest % n) / (n - 1);
  for (int a = 0; a < D; a++) x[a] = malloc(points * sizeof **x);
  // Swept points visit the cells in storage order, one random point in each.
  for (long p = 0; p < points; p++)
    for (long a = D - 1, cell = p; a >= 0; a--, cell /= n - 1)
      x[a][p] = swept ? (cell % (n - 1) + drand48()) / (n - 1) : drand48();

  double best = 1e9, worst = 0;
  for (int variant = 0; variant < variants; variant++)
    for (int run = 0; run <= runs; run++) {
      memset(out, 0, points * sizeof *out);
      double start = seconds();
      evaluate(variant, f, n, x, out, points);
      double elapsed = seconds() - start;
      if (run > 0 && elapsed < best) best = elapsed;
      for (long p = 0; p < points; p++) {
        double error = out[p];
        for (int a = 0; a < D; a++) error -= x[a][p];
        if (!(error * error <= worst * worst)) worst = error < 0 ? -error : error;
      }
    }
  printf("%.2f %.1e\n", best / points * 1e9, worst);
}
