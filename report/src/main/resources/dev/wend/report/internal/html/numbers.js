// @ts-check
// Small arithmetic, and the spelling of numbers.

const FULL_TURN = 2 * Math.PI;

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @type {(angle: number) => number} */
const wrapAngle = (angle) => angle - FULL_TURN * Math.round(angle / FULL_TURN);

/** @type {(value: number, decimals: number) => string} */
const fixed = (value, decimals) => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "").replace("-", "−");

/**
 * Returns the round values from low to high that are at least a given way apart.
 * @param {number} low
 * @param {number} high
 * @param {number} apart
 * @returns {{value: number, label: string}[]}
 */
function ticks(low, high, apart) {
  const power = 10 ** Math.floor(Math.log10(apart));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= apart) ?? 10);
  const decimals = clamp(-Math.floor(Math.log10(step) + 1e-9), 0, 12);
  const first = Math.ceil(low / step - 1e-9);
  const count = clamp(Math.floor(high / step + 1e-9) - first + 1, 0, 200) || 0;
  return Array.from({ length: count }, (_, i) => (first + i) * step).map((value) => ({
    value,
    label: fixed(value, decimals),
  }));
}

/**
 * Returns the last index whose key is not above the value, or 0, and how far the value is on the way to the next.
 * @param {number} count
 * @param {(index: number) => number} key never decreases
 * @param {number} value
 * @returns {{index: number, next: number, share: number}}
 */
function locate(count, key, value) {
  let index = 0;
  for (let high = count - 1; index < high; ) {
    const middle = (index + high + 1) >> 1;
    if (key(middle) <= value) index = middle;
    else high = middle - 1;
  }
  const next = Math.min(index + 1, count - 1);
  const gap = key(next) - key(index);
  return { index, next, share: gap > 0 ? clamp((value - key(index)) / gap, 0, 1) : 0 };
}
