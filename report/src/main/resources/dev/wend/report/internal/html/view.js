// @ts-check
// One view of the scene. The layers are on one canvas and the robot on another, so that playing redraws little.

/** A scenery that takes longer to draw, in milliseconds, is slid along during a gesture and redrawn after it. */
const SLOW_DRAWING = 25;
const SETTLING = 150;

class MapView {
  #camera = new Camera();
  /** The camera that the scenery was drawn with. */
  #drawn = new Camera();
  /** Whether the view is as it opened, and so fits itself to a new size. */
  #atHome = true;
  #stale = true;
  #slow = false;
  #queued = false;
  #settling = 0;
  #time = 0;
  /** @type {Omit<Easel, "pen" | "camera">} */
  #subject;
  /** @type {() => [Mark, Ink][]} */
  #marks;
  /** @type {HTMLCanvasElement} */
  #scenery;
  /** @type {HTMLCanvasElement} */
  #front;
  /** @type {HTMLElement} */
  #pointer;

  /**
   * @param {Omit<Easel, "pen" | "camera">} subject
   * @param {() => [Mark, Ink][]} marks those that are switched on, from the bottom up
   */
  constructor(subject, marks) {
    this.#subject = subject;
    this.#marks = marks;
    const { scene, view } = subject;
    const frame = append(byId("views", HTMLElement), "div", "view");
    // Views share the height by their shapes, so that they open at much the same scale.
    const [left, bottom, right, top] = view.home;
    frame.style.flexGrow = String(100 * clamp((top - bottom) / (right - left), 0.2, 1));
    const surface = append(frame, "div", "surface");
    surface.tabIndex = 0;
    surface.role = "application";
    surface.ariaLabel = `${view.caption}. Arrow keys pan, plus and minus zoom, 0 fits.`;
    this.#scenery = append(surface, "canvas", "scenery");
    this.#front = append(surface, "canvas", "front");
    this.#pointer = append(frame, "div", "pointer");
    if (scene.views.length > 1) append(frame, "div", "caption", view.caption);
    this.#addTools(append(frame, "div", "tools"));
    listenForGestures(surface, this);
    new ResizeObserver(() => this.#resize(surface.clientWidth, surface.clientHeight)).observe(surface);
  }

  /** @param {Pair} from @param {Pair} to @param {number} factor @returns {void} */
  move(from, to, factor) {
    this.#atHome = false;
    this.#camera.move(from, to, factor);
    if (this.#slow) {
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => this.redraw(), SETTLING);
      this.#queue();
    } else {
      this.redraw();
    }
  }

  /** @param {number} factor @returns {void} */
  zoom(factor) {
    this.move(this.#camera.middle(), this.#camera.middle(), factor);
  }

  /** @param {Box} [box] the first view, if left out @returns {void} */
  fit(box) {
    this.#atHome = box === undefined;
    this.#camera.fit(box ?? this.#subject.view.home);
    this.redraw();
  }

  /** Shows the coordinates under a pixel, or none. @param {Pair | null} pixel @returns {void} */
  point(pixel) {
    const { scene, view } = this.#subject;
    const decimals = clamp(Math.ceil(Math.log10(this.#camera.scale)), 1, 5);
    /** @type {(axis: number, metres: number) => string} */
    const along = (axis, metres) => `${"xyz"[axis]} ${fixed(scene.origin[axis] + metres, decimals)} m`;
    const place = pixel && this.#camera.under(pixel);
    this.#pointer.textContent = place && `${along(view.right, place[0])} · ${along(view.up, place[1])}`;
  }

  /** @param {number} time in seconds @returns {void} */
  showAt(time) {
    this.#time = time;
    this.#queue();
  }

  /** Has the layers drawn anew. @returns {void} */
  redraw() {
    this.#stale = true;
    this.#queue();
  }

  /** @param {HTMLElement} bar @returns {void} */
  #addTools(bar) {
    /** @type {(text: string, hint: string, action: () => void) => void} */
    const tool = (text, hint, action) => {
      const button = append(bar, "button", "", text);
      button.title = hint;
      button.addEventListener("click", action);
    };
    const { scene, view } = this.#subject;
    const alarm = this.#marks().map(([mark]) => mark).filter((mark) => mark.kind === "Pin").find((pin) => pin.alarm);
    if (alarm) {
      const [[x, y], room] = [alarm.point, 4 * reachOf(scene.footprint)];
      tool("Trouble", "Zoom to the ringed place", () => this.fit([x - room, y - room, x + room, y + room]));
    }
    tool("+", "Zoom in (+, or the wheel)", () => this.zoom(ZOOM_STEP));
    tool("−", "Zoom out (−, or the wheel)", () => this.zoom(1 / ZOOM_STEP));
    tool("Fit", "Back to the first view (0)", () => this.fit());
    if (view.bounds.some((side, i) => (i < 2 ? side < view.home[i] : side > view.home[i]))) {
      tool("World", "Show the whole world", () => this.fit(view.bounds));
    }
  }

  /** @param {number} width @param {number} height @returns {void} */
  #resize(width, height) {
    const camera = this.#camera;
    const { home, bounds } = this.#subject.view;
    const centre = camera.under(camera.middle());
    [camera.width, camera.height] = [width, height];
    camera.leastScale = Math.min(camera.scaleFor(home), camera.scaleFor(bounds)) / 8;
    camera.place(centre, camera.middle(), camera.scale);
    if (this.#atHome) this.fit();
    else this.redraw();
  }

  /** @returns {void} */
  #queue() {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame(() => {
      this.#queued = false;
      if (this.#stale) this.#drawScenery();
      const [camera, drawn] = [this.#camera, this.#drawn];
      const shift = `translate(${camera.x(drawn.left)}px, ${camera.y(drawn.top)}px)`;
      const same = camera.left === drawn.left && camera.top === drawn.top && camera.scale === drawn.scale;
      this.#scenery.style.transform = same ? "" : `${shift} scale(${camera.scale / drawn.scale})`;
      const easel = { ...this.#subject, camera, pen: freshPen(this.#front) };
      drawTraffic(easel, this.#time);
      if (easel.scene.motion.length > 0) drawRobot(easel, this.#time);
      drawRulers(easel);
    });
  }

  /** @returns {void} */
  #drawScenery() {
    const began = performance.now();
    this.#stale = false;
    const camera = Object.assign(this.#drawn, this.#camera);
    const pen = freshPen(this.#scenery);
    const easel = { ...this.#subject, camera, pen };
    pen.fillStyle = "#fff";
    pen.beginPath();
    trace(easel, easel.view.floor);
    pen.fill();
    for (const [mark, ink] of this.#marks()) drawMark(easel, mark, ink);
    const [left, bottom, right, top] = easel.view.bounds;
    pen.strokeStyle = MUTED;
    pen.strokeRect(camera.x(left), camera.y(top), (right - left) * camera.scale, (top - bottom) * camera.scale);
    // The browser paints after this frame's script, so the cost is known only then.
    setTimeout(() => (this.#slow = performance.now() - began > SLOW_DRAWING));
  }
}
