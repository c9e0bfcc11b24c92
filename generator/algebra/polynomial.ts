import Fraction from 'fraction.js';
import { range } from '../lists.js';

const ZERO = new Fraction(0);

/** A polynomial in one variable with exact rational coefficients. */
export class Polynomial {
  /** By rising power, without trailing zeros. */
  readonly coefficients: readonly Fraction[];

  constructor(coefficients: readonly (Fraction | number)[]) {
    const exact = coefficients.map((coefficient) => new Fraction(coefficient));
    this.coefficients = exact.slice(0, exact.findLastIndex((coefficient) => !coefficient.equals(0)) + 1);
  }

  static monomial(power: number): Polynomial {
    return new Polynomial([...range(power).fill(0), 1]);
  }

  static sum(terms: readonly Polynomial[]): Polynomial {
    return terms.reduce((total, term) => total.add(term), new Polynomial([]));
  }

  /** -1 for the zero polynomial. */
  get degree(): number {
    return this.coefficients.length - 1;
  }

  coefficient(power: number): Fraction {
    return this.coefficients[power] ?? ZERO;
  }

  add(other: Polynomial): Polynomial {
    const powers = range(Math.max(this.degree, other.degree) + 1);
    return new Polynomial(powers.map((power) => this.coefficient(power).add(other.coefficient(power))));
  }

  scale(factor: Fraction | number): Polynomial {
    return new Polynomial(this.coefficients.map((coefficient) => coefficient.mul(factor)));
  }

  mul(other: Polynomial): Polynomial {
    const shifted = (power: number): Polynomial => new Polynomial([...range(power).fill(0), ...other.coefficients]);
    return Polynomial.sum(this.coefficients.map((coefficient, power) => shifted(power).scale(coefficient)));
  }

  /** This polynomial with `inner` in place of its variable. */
  compose(inner: Polynomial): Polynomial {
    return this.coefficients.reduceRight(
      (total, coefficient) => total.mul(inner).add(new Polynomial([coefficient])),
      new Polynomial([]),
    );
  }

  at(x: Fraction | number): Fraction {
    return this.coefficients.reduceRight((total, coefficient) => total.mul(x).add(coefficient), ZERO);
  }

  derivative(derivativeOrder = 1): Polynomial {
    if (derivativeOrder === 0) return this;
    const once = new Polynomial(this.coefficients.slice(1).map((coefficient, power) => coefficient.mul(power + 1)));
    return once.derivative(derivativeOrder - 1);
  }

  /** The antiderivative that is 0 at 0. */
  integral(): Polynomial {
    return new Polynomial([0, ...this.coefficients.map((coefficient, power) => coefficient.div(power + 1))]);
  }

  equals(other: Polynomial): boolean {
    return this.add(other.scale(-1)).degree < 0;
  }

  format(variable: string): string {
    const terms = this.coefficients.flatMap((coefficient, power) => {
      if (coefficient.equals(0)) return [];
      const size = coefficient.abs().toFraction();
      const factor = power === 1 ? variable : `${variable}^${power}`;
      const multiple = size === '1' ? factor : `${size} ${factor}`;
      const term = power === 0 ? size : multiple;
      return [`${coefficient.lt(0) ? '-' : '+'} ${term}`];
    });
    return terms.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
  }
}
