// @ts-check
// Chooses the cells to show by their heading.

class Slices {
  /** The heading in radians, or null for all. @type {number | null} */
  #heading = null;
  /** The cells of each mark that are shown. @type {Map<CellsMark, Cell[]>} */
  #shown = new Map();
  /** @type {CellsMark[]} */
  #marks;
  /** The distinct intervals of headings. @type {Pair[]} */
  #intervals;
  /** Says which intervals hold the heading. */
  #key = "";
  #robotHeading = 0;
  #mode = byId("slice-mode", HTMLSelectElement);
  #slider = byId("slice", HTMLInputElement);
  #summary = "";
  /** Called when other cells are to be shown. @type {() => void} */
  onChange = () => {};

  /** @param {Scene} scene */
  constructor(scene) {
    this.#marks = scene.layers.flatMap((layer) => layer.marks[0]).filter((mark) => mark.kind === "Cells");
    /** @type {Map<string, Pair>} */
    const intervals = new Map();
    for (const mark of this.#marks) {
      for (const cell of mark.cells) intervals.set(`${cell[4]} ${cell[5]}`, [cell[4], cell[5]]);
    }
    this.#intervals = [...intervals.values()];
    byId("slices", HTMLElement).hidden = this.#marks.length === 0;
    byId("slice-robot", HTMLOptionElement).disabled = scene.motion.length === 0;
    this.#mode.addEventListener("change", () => this.#update());
    this.#slider.addEventListener("input", () => {
      this.#mode.value = "one";
      this.#update();
    });
    this.#update();
  }

  /** Returns the cells to draw, those on the same rectangle once. @param {CellsMark} mark @returns {Cell[]} */
  of(mark) {
    return this.#shown.get(mark) ?? [];
  }

  /** @param {number} heading the robot's, in radians @returns {void} */
  follow(heading) {
    this.#robotHeading = wrapAngle(heading);
    if (this.#mode.value === "robot") this.#update();
  }

  /** An interval holds its lower end and not its upper, to within the data's rounding. @param {number} from @param {number} to @returns {boolean} */
  #holds(from, to) {
    if (this.#heading === null) return true;
    const past = this.#heading + 2e-5 - from;
    return past - FULL_TURN * Math.floor(past / FULL_TURN) <= Math.max(to - from, 4e-5);
  }

  /** @returns {void} */
  #update() {
    if (this.#mode.value === "robot") this.#slider.valueAsNumber = (this.#robotHeading * 180) / Math.PI;
    const chosen = this.#mode.value === "robot" ? this.#robotHeading : (this.#slider.valueAsNumber * Math.PI) / 180;
    this.#heading = this.#mode.value === "all" ? null : chosen;
    const key = this.#intervals.map(([from, to]) => Number(this.#holds(from, to))).join("");
    if (key !== this.#key) {
      this.#key = key;
      this.#choose();
      this.onChange();
    }
    this.#slider.classList.toggle("idle", this.#heading === null);
    const angle = this.#heading === null ? "" : `${fixed(this.#slider.valueAsNumber, 0)}°: `;
    byId("slice-count", HTMLOutputElement).textContent = angle + this.#summary;
  }

  /** @returns {void} */
  #choose() {
    let count = 0;
    let all = 0;
    for (const mark of this.#marks) {
      const cells = mark.cells.filter((cell) => this.#holds(cell[4], cell[5]));
      const distinct = new Map(cells.map((cell) => [`${cell[0]} ${cell[1]} ${cell[2]} ${cell[3]}`, cell]));
      this.#shown.set(mark, [...distinct.values()]);
      count += cells.length;
      all += mark.cells.length;
    }
    this.#summary = `${count} of ${all} shown`;
  }
}
