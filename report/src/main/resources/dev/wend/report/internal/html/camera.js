// @ts-check
// Maps metres to pixels. Everything is projected here in double precision, since a canvas works in single.

/** The width of the rulers on the left and at the bottom, in pixels. */
const RULER = 22;

class Camera {
  /** The point at the upper left corner, in metres. */
  left = 0;
  top = 0;
  /** Pixels per metre. */
  scale = 1;
  width = 1;
  height = 1;
  /** The least scale, which keeps the world from shrinking out of sight. */
  leastScale = 0;

  /** @param {number} metres @returns {number} */
  x(metres) {
    return (metres - this.left) * this.scale;
  }

  /** @param {number} metres @returns {number} */
  y(metres) {
    return (this.top - metres) * this.scale;
  }

  /** Returns the point under a pixel. @param {Pair} pixel @returns {Pair} */
  under([x, y]) {
    return [this.left + x / this.scale, this.top - y / this.scale];
  }

  /** Returns the pixel in the middle of the part that the rulers leave. @returns {Pair} */
  middle() {
    return [(this.width + RULER) / 2, (this.height - RULER) / 2];
  }

  /**
   * Returns whether any of a box is in sight.
   * @param {number} left
   * @param {number} bottom
   * @param {number} right
   * @param {number} top
   * @returns {boolean}
   */
  sees(left, bottom, right, top) {
    return this.x(right) >= 0 && this.x(left) <= this.width && this.y(bottom) >= 0 && this.y(top) <= this.height;
  }

  /** Returns the scale at which a box just fits. @param {Box} box @returns {number} */
  scaleFor([left, bottom, right, top]) {
    /** @type {(pixels: number, metres: number) => number} */
    const along = (pixels, metres) => Math.max(pixels - RULER - 20, 20) / Math.max(metres, 1e-3);
    return Math.min(along(this.width, right - left), along(this.height, top - bottom));
  }

  /** Puts a point under a pixel, at a scale. @param {Pair} point @param {Pair} pixel @param {number} scale @returns {void} */
  place(point, pixel, scale) {
    this.scale = clamp(scale, this.leastScale, 1e5);
    this.left = point[0] - pixel[0] / this.scale;
    this.top = point[1] + pixel[1] / this.scale;
  }

  /** @param {Box} box @returns {void} */
  fit(box) {
    this.place([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2], this.middle(), this.scaleFor(box));
  }

  /** Carries the point under one pixel to another, and zooms. @param {Pair} from @param {Pair} to @param {number} factor @returns {void} */
  move(from, to, factor) {
    this.place(this.under(from), to, this.scale * factor);
  }
}
