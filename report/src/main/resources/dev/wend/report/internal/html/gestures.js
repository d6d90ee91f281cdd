// @ts-check
// Turns the wheel, dragging, pinching and keys into moves of a view.

const ZOOM_STEP = 1.5;

/** Where the arrow keys carry the picture, in pixels. @type {Partial<Record<string, Pair>>} */
const KEY_SHIFTS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

/**
 * @param {HTMLElement} surface
 * @param {MapView} view
 * @returns {void}
 */
function listenForGestures(surface, view) {
  /** The pointers that are down. @type {Map<number, Pair>} */
  const held = new Map();

  /** @type {() => {centre: Pair, spread: number}} */
  const grip = () => {
    const [a, b = a] = held.values();
    return { centre: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.hypot(a[0] - b[0], a[1] - b[1]) };
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pointerIn(event, surface));
  });
  surface.addEventListener("pointermove", (event) => {
    const pixel = pointerIn(event, surface);
    if (held.has(event.pointerId)) {
      const before = grip();
      held.set(event.pointerId, pixel);
      const after = grip();
      view.move(before.centre, after.centre, before.spread > 0 ? after.spread / before.spread : 1);
    }
    view.point(pixel);
  });
  surface.addEventListener("pointerup", (event) => held.delete(event.pointerId));
  surface.addEventListener("pointercancel", (event) => held.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => view.point(null));

  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixel = pointerIn(event, surface);
      // A pinch on a touch pad comes as a small turn of the wheel with the control key.
      const turn = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 4 : 1);
      view.move(pixel, pixel, Math.exp(-clamp(turn, -400, 400) / 400));
      view.point(pixel);
    },
    { passive: false },
  );

  surface.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const shift = KEY_SHIFTS[event.key];
    if (shift) view.move([0, 0], shift, 1);
    else if (event.key === "+" || event.key === "=") view.zoom(ZOOM_STEP);
    else if (event.key === "-") view.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") view.fit();
    else return;
    event.preventDefault();
  });
}
