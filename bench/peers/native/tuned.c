// As fast as we can make it: blocks of points in the widest vectors, prefetching, and a sort by tile.
// Which of those pay depends on the grid, so each mix is a variant.
#include "harness.h"

#if K == 1
#define LANES 2
#elif K > 3 && defined(__AVX512F__)
#define LANES 8
#else
#define LANES 4
#endif
#define VECTORS ((TAPS + LANES - 1) / LANES)
#define BLOCK 32
#define PLANES (D == 3 ? TAPS : 1)
#define LINES (D > 1 ? TAPS : 1)

typedef double vector __attribute__((vector_size(8 * LANES), aligned(8)));

typedef struct {
  double weight[D][TAPS][BLOCK];
  int corner[BLOCK];
} Located;

// A lane for each point.
static inline void locate(int n, const double *const x[D], Located *restrict block) {
  for (int p = 0; p < BLOCK; p++) block->corner[p] = 0;
  UNROLL for (int a = 0; a < D; a++) {
    const double *restrict along = x[a];
    for (int p = 0; p < BLOCK; p++) {
      double u = __builtin_fmin(__builtin_fmax(along[p] * (n - 1), 0), n - 1);
      int first = (int)u - K / 2;
      first = first < 0 ? 0 : first;
      first = first > n - TAPS ? n - TAPS : first;
      double s = u - first, left = 1, right = 1, weight[TAPS];
      UNROLL for (int i = 0; i < TAPS; i++) weight[i] = left * scale[i], left *= s - i;
      UNROLL for (int i = K; i >= 0; i--) block->weight[a][i][p] = weight[i] * right, right *= s - i;
      block->corner[p] = block->corner[p] * n + first;
    }
  }
}

static inline void prefetch(const double *corner, long n) {
  for (int i = 0; i < PLANES; i++)
    UNROLL for (int j = 0; j < LINES; j++) {
      __builtin_prefetch(corner + (i * n + j) * n);
      if (K > 1) __builtin_prefetch(corner + (i * n + j) * n + K);
    }
}

// A lane for each tap of the last axis, and then one for each point again.
static inline void sum(const double *f, long n, const Located *block, const Located *ahead, double *restrict out) {
  double columns[BLOCK][VECTORS * LANES];
  for (int p = 0; p < BLOCK; p++) {
    if (ahead) prefetch(f + ahead->corner[p], n);
    const double *corner = f + block->corner[p];
    vector column[VECTORS] = {0};
    for (int i = 0; i < PLANES; i++) {
      vector plane[VECTORS] = {0};
      UNROLL for (int j = 0; j < LINES; j++)
        UNROLL for (int v = 0; v < VECTORS; v++)
          plane[v] += (D > 1 ? block->weight[D > 1 ? D - 2 : 0][j][p] : 1) * ((vector *)(corner + (i * n + j) * n))[v];
      UNROLL for (int v = 0; v < VECTORS; v++) column[v] += (D == 3 ? block->weight[0][i][p] : 1) * plane[v];
    }
    UNROLL for (int v = 0; v < VECTORS; v++) ((vector *)columns[p])[v] = column[v];
  }
  for (int p = 0; p < BLOCK; p++) {
    double total = 0;
    UNROLL for (int l = 0; l < TAPS; l++) total += block->weight[D - 1][l][p] * columns[p][l];
    out[p] = total;
  }
}

// The last block overlaps the one before, so there must be at least BLOCK points.
static inline long startOf(long block, long points) {
  return (block + 1) * BLOCK < points ? block * BLOCK : points - BLOCK;
}

// Locates one block ahead of the one that it sums.
static void inBlocks(const double *f, long n, double *const x[D], double *out, long points, int prefetches) {
  Located located[2];
  for (long block = 0; block <= (points + BLOCK - 1) / BLOCK; block++) {
    Located *ahead = &located[block % 2];
    const double *at[D];
    for (int a = 0; a < D; a++) at[a] = x[a] + startOf(block, points);
    locate(n, at, ahead);
    if (block > 0) sum(f, n, &located[1 - block % 2], prefetches ? ahead : NULL, out + startOf(block - 1, points));
  }
}

// A counting sort into side x side tiles of the first two axes. Its buffers are kept between calls.
static void sorted(const double *f, long n, double *const x[D], double *out, long points, int prefetches, int side) {
  static double *ranked[D + 1];
  static int *rank;
  if (!rank) {
    rank = malloc(points * sizeof *rank);
    for (int a = 0; a <= D; a++) ranked[a] = malloc(points * sizeof **ranked);
  }
  int next[side * side + 1];
  memset(next, 0, sizeof next);
  // In 2D a tile is a band of whole lines.
  const double bands = D == 3 ? side : side * side, parts = D == 3 ? side : 1, below = 1 - 1e-9;
  for (long p = 0; p < points; p++) {
    int band = __builtin_fmin(__builtin_fmax(x[0][p], 0), below) * bands;
    rank[p] = band * (int)parts + (int)(__builtin_fmin(__builtin_fmax(x[D / 2][p], 0), below) * parts);
  }
  for (long p = 0; p < points; p++) next[rank[p] + 1]++;
  for (int tile = 0; tile < side * side; tile++) next[tile + 1] += next[tile];
  for (long p = 0; p < points; p++) {
    int to = rank[p] = next[rank[p]]++;
    UNROLL for (int a = 0; a < D; a++) ranked[a][to] = x[a][p];
  }
  inBlocks(f, n, ranked, ranked[D], points, prefetches);
  for (long p = 0; p < points; p++) out[p] = ranked[D][rank[p]];
}

const int variants = D == 1 ? 2 : 6;

void evaluate(int variant, const double *f, long n, double *const x[D], double *out, long points) {
  if (variant < 2) inBlocks(f, n, x, out, points, variant % 2);
  else sorted(f, n, x, out, points, variant % 2, variant < 4 ? 8 : 20);
}
