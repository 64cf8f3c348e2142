const gcd = (a, b) => {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
};

/** An exact fraction. Its methods take fractions or bigints. */
class Ratio {
  constructor(top, bottom) {
    const divisor = gcd(top, bottom);
    [this.top, this.bottom] = [top / divisor, bottom / divisor];
  }

  plus(other) {
    const { top, bottom } = ratio(other);
    return new Ratio(this.top * bottom + top * this.bottom, this.bottom * bottom);
  }

  minus(other) {
    return this.plus(ratio(other).times(-1n));
  }

  times(other) {
    const { top, bottom } = ratio(other);
    return new Ratio(this.top * top, this.bottom * bottom);
  }

  /** `other` must be above zero. */
  over(other) {
    const { top, bottom } = ratio(other);
    return new Ratio(this.top * bottom, this.bottom * top);
  }

  below(other) {
    const { top, bottom } = ratio(other);
    return this.top * bottom < top * this.bottom;
  }

  /** Rounded down, and never below zero. */
  down() {
    return this.top <= 0n ? 0n : this.top / this.bottom;
  }

  /** Rounded up, and never below zero. */
  up() {
    return this.top <= 0n ? 0n : (this.top + this.bottom - 1n) / this.bottom;
  }
}

export const ratio = (top, bottom = 1n) =>
  top instanceof Ratio ? top : new Ratio(BigInt(top), BigInt(bottom));

export const ZERO = ratio(0n);

export const total = (list) => list.reduce((sum, item) => sum.plus(item), ZERO);

export const largest = (list) => list.reduce((best, item) => (best.below(item) ? item : best));

export const sum = (bigints) => bigints.reduce((all, item) => all + item, 0n);
