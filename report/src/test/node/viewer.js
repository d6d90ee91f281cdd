// @ts-check
// Looks at a report as a person does: by its text, its controls and the colours on its canvases.

/** @typedef {[x: number, y: number]} Pair */

export class Viewer {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** Waits until what was asked for is drawn, which on a slow machine comes after a gesture has ended. @returns {Promise<void>} */
  settle() {
    return this.page.evaluate(async () => {
      /** @type {() => Promise<number>} */
      const frame = () => new Promise(requestAnimationFrame);
      while (!document.querySelector(".scenery")) await frame();
      do {
        await frame();
        await frame();
      } while (document.querySelector('.scenery[style*="transform"]'));
    });
  }

  /** Returns the text of the elements that match. @param {string} selector @returns {Promise<string[]>} */
  texts(selector) {
    return this.page.$$eval(selector, (all) => all.map((one) => (one.textContent ?? "").replaceAll("\u00a0", " ")));
  }

  /** Returns the world's coordinates that the page gives for a pixel of the window. @param {Pair} pixel @returns {Promise<Pair>} */
  async under([x, y]) {
    await this.page.mouse.move(x, y);
    const [right, up] = (await this.texts(".pointer")).join("").replaceAll("−", "-").match(/-?[\d.]+/g) ?? [];
    return [Number(right), Number(up)];
  }

  /**
   * Learns where a view has put the world, from the coordinates that it gives for two pixels.
   * @param {number} [view]
   * @returns {Promise<Sight>}
   */
  async sight(view = 0) {
    await this.settle();
    const box = await this.page.$$eval(".surface", (all, i) => all[i].getBoundingClientRect().toJSON(), view);
    const [left, right, top] = [Math.ceil(box.left + 30), Math.floor(box.right - 30), Math.ceil(box.top + 60)];
    const [x, y] = await this.under([left, top]);
    const scale = (right - left) / ((await this.under([right, top]))[0] - x);
    /** @type {Sight["pixel"]} */
    const pixel = (point) => [left + (point[0] - x) * scale, top - (point[1] - y) * scale];
    return { scale, pixel, colour: (point, canvas = "scenery") => this.#colour(`.${canvas}`, view, pixel(point)) };
  }

  /** @param {string} selector @param {number} view @param {Pair} pixel @returns {Promise<string>} */
  #colour(selector, view, pixel) {
    return this.page.$$eval(
      selector,
      (all, { view, pixel }) => {
        const canvas = /** @type {HTMLCanvasElement} */ (all[view]);
        const { left, top } = canvas.getBoundingClientRect();
        const pen = new OffscreenCanvas(1, 1).getContext("2d");
        pen?.drawImage(canvas, -Math.floor(pixel[0] - left), -Math.floor(pixel[1] - top));
        const [red, green, blue, alpha] = pen?.getImageData(0, 0, 1, 1).data ?? [];
        return alpha === 0 ? "none" : `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
      },
      { view, pixel },
    );
  }
}

/**
 * @typedef {object} Sight
 * @property {number} scale pixels per metre
 * @property {(point: Pair) => Pair} pixel where in the window a point of the world is
 * @property {(point: Pair, canvas?: "scenery" | "front") => Promise<string>} colour there, as #rrggbb or "none"
 */
