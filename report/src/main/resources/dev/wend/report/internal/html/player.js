// @ts-check
// Keeps the time that the page shows: the slider and the play button.

class Player {
  /** The first and last time, in seconds. @type {Pair} */
  span;
  #time = 0;
  /** The pending frame while playing, or else 0. */
  #frame = 0;
  /** @type {((time: number) => void)[]} */
  #listeners = [];
  #slider = byId("time", HTMLInputElement);
  #button = byId("play", HTMLButtonElement);
  #rate = byId("rate", HTMLSelectElement);

  /** @param {Moment[]} motion */
  constructor(motion) {
    this.span = motion.length > 0 ? [motion[0][0], motion[motion.length - 1][0]] : [0, 0];
    const [first, last] = this.span;
    byId("player", HTMLElement).hidden = motion.length === 0;
    this.#rate.value = last - first > 160 ? "16" : last - first > 40 ? "4" : "1";
    this.#slider.addEventListener("input", () => {
      this.seek(first + ((last - first) * this.#slider.valueAsNumber) / Number(this.#slider.max));
    });
    this.#button.addEventListener("click", () => (this.#frame ? this.#pause() : this.#play()));
    this.#show(first);
  }

  /** Calls the listener now and at every change. @param {(time: number) => void} listener @returns {void} */
  listen(listener) {
    this.#listeners.push(listener);
    listener(this.#time);
  }

  /** Stops at a time. @param {number} time @returns {void} */
  seek(time) {
    this.#pause();
    this.#show(time);
  }

  /** @returns {void} */
  #play() {
    if (this.#time >= this.span[1]) this.#show(this.span[0]);
    this.#button.textContent = "Pause";
    let before = performance.now();
    /** @type {(now: number) => void} */
    const step = (now) => {
      this.#show(this.#time + (Number(this.#rate.value) * clamp(now - before, 0, 250)) / 1000);
      before = now;
      if (this.#time < this.span[1]) this.#frame = requestAnimationFrame(step);
      else this.#pause();
    };
    this.#frame = requestAnimationFrame(step);
  }

  /** @returns {void} */
  #pause() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#button.textContent = "Play";
  }

  /** @param {number} time @returns {void} */
  #show(time) {
    const [first, last] = this.span;
    this.#time = clamp(time, first, last);
    this.#slider.valueAsNumber = (Number(this.#slider.max) * (this.#time - first)) / (last - first || 1);
    this.#slider.ariaValueText = `${fixed(this.#time, 2)} seconds`;
    for (const listener of this.#listeners) listener(this.#time);
  }
}
