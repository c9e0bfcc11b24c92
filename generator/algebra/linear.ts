import Fraction from 'fraction.js';

/** The inverse of a square matrix, by exact Gauss-Jordan elimination. */
export function invert(matrix: readonly (readonly Fraction[])[]): Fraction[][] {
  const size = matrix.length;
  let rows = matrix.map((row, i) => [...row, ...row.map((_, j) => new Fraction(i === j ? 1 : 0))]);
  for (let column = 0; column < size; column++) {
    const found = rows.findIndex((row, i) => i >= column && !row[column].equals(0));
    if (found < 0) throw new Error('The matrix is singular.');
    const pivot = rows[found].map((entry) => entry.div(rows[found][column]));
    rows[found] = rows[column];
    rows = rows.map((row, i) => (i === column ? pivot : row.map((entry, j) => entry.sub(row[column].mul(pivot[j])))));
  }
  return rows.map((row) => row.slice(size));
}
