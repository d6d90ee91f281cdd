// @ts-check
// Finds and makes elements. Text enters the page only through textContent.

const SMALL_FONT = "11px system-ui, sans-serif";
const MUTED = "#5b6573";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {HTMLElement} parent
 * @param {K} tag
 * @param {string} [className]
 * @param {string} [text]
 * @returns {HTMLElementTagNameMap[K]}
 */
function append(parent, tag, className = "", text = "") {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = text;
  return parent.appendChild(element);
}

/**
 * Fills a canvas's parent with whole pixels of the screen, clears it, and returns a pen that counts in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @returns {CanvasRenderingContext2D}
 */
function freshPen(canvas) {
  const { clientWidth, clientHeight } = canvas.parentElement ?? canvas;
  canvas.style.width = `${clientWidth}px`;
  canvas.style.height = `${clientHeight}px`;
  canvas.width = Math.round(clientWidth * devicePixelRatio);
  canvas.height = Math.round(clientHeight * devicePixelRatio);
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("the browser cannot draw on a canvas");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = SMALL_FONT;
  pen.lineJoin = "round";
  return pen;
}

/**
 * Returns where a pointer is, in pixels from an element's upper left corner.
 * @param {MouseEvent} event
 * @param {HTMLElement} element
 * @returns {Pair}
 */
function pointerIn(event, element) {
  const box = element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}
