// What a careful programmer would write: one loop over the points, specialised at compile time.
#include "harness.h"

static inline long locate(double x, long nodes, double weight[TAPS]) {
  double u = x * (nodes - 1);
  u = u < 0 ? 0 : u > nodes - 1 ? nodes - 1 : u;
  long first = (long)u - K / 2;
  first = first < 0 ? 0 : first > nodes - TAPS ? nodes - TAPS : first;
  double s = u - first, left = 1, right = 1;
  UNROLL for (int i = 0; i < TAPS; i++) weight[i] = left * scale[i], left *= s - i;
  UNROLL for (int i = K; i >= 0; i--) weight[i] *= right, right *= s - i;
  return first;
}

static inline double point(const double *f, long n, double *const x[D], long p) {
  double w[D][TAPS], column[TAPS] = {0}, sum = 0;
  long first = 0;
  UNROLL for (int a = 0; a < D; a++) first = first * n + locate(x[a][p], n, w[a]);
  f += first;
#if D == 1
  UNROLL for (int l = 0; l < TAPS; l++) column[l] = f[l];
#elif D == 2
  UNROLL for (int i = 0; i < TAPS; i++)
    for (int l = 0; l < TAPS; l++) column[l] += w[0][i] * f[i * n + l];
#else
  for (int i = 0; i < TAPS; i++) {
    double plane[TAPS] = {0};
    UNROLL for (int j = 0; j < TAPS; j++)
      for (int l = 0; l < TAPS; l++) plane[l] += w[1][j] * f[(i * n + j) * n + l];
    for (int l = 0; l < TAPS; l++) column[l] += w[0][i] * plane[l];
  }
#endif
  UNROLL for (int l = 0; l < TAPS; l++) sum += w[D - 1][l] * column[l];
  return sum;
}

const int variants = 1;

void evaluate(int variant, const double *f, long n, double *const x[D], double *out, long points) {
  for (long p = 0; p < points; p++) out[p] = point(f, n, x, p);
}
