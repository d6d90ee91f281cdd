// @ts-check
// Draws the marks of a layer.

/**
 * All that drawing in one view needs.
 * @typedef {object} Easel
 * @property {CanvasRenderingContext2D} pen
 * @property {Camera} camera
 * @property {Scene} scene
 * @property {View} view
 * @property {Slices} slices
 * @property {Map<ImageMark, HTMLImageElement>} images
 */

/** Paths are stroked in pieces of this many marks, since the cost of one grows faster than its size. */
const BATCH = 64;

/**
 * @param {Easel} easel
 * @param {Mark} mark
 * @param {Ink} ink
 * @returns {void}
 */
function drawMark(easel, mark, ink) {
  const { pen } = easel;
  pen.save();
  pen.strokeStyle = pen.fillStyle = ink.colour;
  pen.lineWidth = ink.width;
  if (ink.dashed) pen.setLineDash([6, 5]);
  if (mark.kind === "Image") drawImage(easel, mark, ink);
  else if (mark.kind === "Cells") drawCells(easel, mark, ink);
  else if (mark.kind === "Shapes") drawShapes(easel, mark, ink);
  else if (mark.kind === "Lines") drawLines(easel, mark);
  else if (mark.kind === "Dots") drawDots(easel, mark);
  else if (mark.kind === "Pin") drawPin(easel, mark);
  else fillEvenly(easel, ink, drawSweep);
  pen.restore();
}

const SCRATCH = document.createElement("canvas");

/** Lays an ink over all that `paint` fills, no thicker where shapes overlap. @type {(easel: Easel, ink: Ink, paint: (easel: Easel) => void) => void} */
function fillEvenly(easel, ink, paint) {
  [SCRATCH.width, SCRATCH.height] = [easel.pen.canvas.width, easel.pen.canvas.height];
  const pen = SCRATCH.getContext("2d");
  if (!pen || SCRATCH.width * SCRATCH.height === 0) return;
  pen.setTransform(easel.pen.getTransform());
  pen.fillStyle = ink.colour;
  paint({ ...easel, pen });
  easel.pen.save();
  easel.pen.resetTransform();
  easel.pen.globalAlpha = ink.fill;
  easel.pen.drawImage(SCRATCH, 0, 0);
  easel.pen.restore();
}

/** Adds a polyline to the path, and says so, if it may be in sight. @type {(easel: Easel, points: number[]) => boolean} */
function trace({ pen, camera }, points) {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    bottom = Math.min(bottom, points[i + 1]);
    top = Math.max(top, points[i + 1]);
  }
  if (!camera.sees(left, bottom, right, top)) return false;
  pen.moveTo(camera.x(points[0]), camera.y(points[1]));
  for (let i = 2; i < points.length; i += 2) pen.lineTo(camera.x(points[i]), camera.y(points[i + 1]));
  return true;
}

/** @type {(easel: Easel, mark: ImageMark, ink: Ink) => void} */
function drawImage({ pen, camera, images }, mark, ink) {
  const image = images.get(mark);
  if (!image) return;
  const [width, height] = [mark.width * camera.scale, mark.height * camera.scale];
  // Cells larger than a pixel stay square; smaller ones are averaged, so that a thin wall fades but stays.
  pen.imageSmoothingEnabled = width * devicePixelRatio < image.width;
  pen.imageSmoothingQuality = "medium";
  pen.globalAlpha = ink.fill;
  pen.translate(camera.x(mark.corner[0]), camera.y(mark.corner[1]));
  pen.rotate(-mark.angle);
  pen.drawImage(image, 0, -height, width, height);
}

/** @type {(easel: Easel, mark: CellsMark, ink: Ink) => void} */
function drawCells(easel, mark, ink) {
  const { pen, camera, slices } = easel;
  const cells = slices.of(mark).filter((cell) => camera.sees(cell[0], cell[1], cell[2], cell[3]));
  fillEvenly(easel, ink, (scratch) => {
    for (const [left, bottom, right, top] of cells) {
      scratch.pen.fillRect(camera.x(left), camera.y(top), (right - left) * camera.scale, (top - bottom) * camera.scale);
    }
  });
  pen.globalAlpha = 0.6;
  pen.lineJoin = "miter";
  for (const [left, bottom, right, top] of cells) {
    const [width, height] = [(right - left) * camera.scale, (top - bottom) * camera.scale];
    if (Math.max(width, height) > 2) pen.strokeRect(camera.x(left), camera.y(top), width, height);
  }
}

/** @type {(easel: Easel, mark: ShapesMark, ink: Ink) => void} */
function drawShapes(easel, mark, ink) {
  const { pen, camera } = easel;
  /** @type {() => void} */
  const paint = () => {
    pen.globalAlpha = ink.fill;
    pen.fill("evenodd");
    pen.globalAlpha = 1;
    pen.stroke();
  };
  for (const rings of mark.polygons) {
    pen.beginPath();
    for (const ring of rings) if (trace(easel, ring)) pen.closePath();
    paint();
  }
  for (const [x, y, radius] of mark.discs) {
    pen.beginPath();
    pen.arc(camera.x(x), camera.y(y), radius * camera.scale, 0, FULL_TURN);
    paint();
  }
}

/** @type {(easel: Easel, mark: LinesMark) => void} */
function drawLines(easel, mark) {
  for (let from = 0; from < mark.lines.length; from += BATCH) {
    easel.pen.beginPath();
    for (const line of mark.lines.slice(from, from + BATCH)) trace(easel, line);
    easel.pen.stroke();
  }
}

/** @type {(easel: Easel, mark: DotsMark) => void} */
function drawDots({ pen, camera }, { points, radius }) {
  for (let i = 0; i < points.length; i += 2) {
    pen.beginPath();
    pen.arc(camera.x(points[i]), camera.y(points[i + 1]), radius, 0, FULL_TURN);
    pen.fill();
  }
}

/** @type {(easel: Easel, mark: PinMark) => void} */
function drawPin({ pen, camera }, mark) {
  pen.translate(camera.x(mark.point[0]), camera.y(mark.point[1]));
  pen.beginPath();
  pen.arc(0, 0, 3.5, 0, FULL_TURN);
  pen.fill();
  if (mark.alarm) {
    pen.beginPath();
    pen.arc(0, 0, 16, 0, FULL_TURN);
    pen.stroke();
  }
  if (mark.heading !== null) drawArrow(pen, mark.heading, 22);
  // The label keeps clear of the arrow, the ruler, and the label of a start or a goal at the same place.
  const below = Math.sin(mark.heading ?? 0) > -0.5 && camera.y(mark.point[1]) < camera.height - RULER - 26;
  const y = mark.alarm ? -28 : below ? 22 : -14;
  pen.font = "600 12px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.strokeStyle = "#ffffffe6";
  pen.lineWidth = 3;
  pen.strokeText(mark.label, 0, y);
  pen.fillText(mark.label, 0, y);
}

/** Draws from the pen's origin, with a length in pixels. @type {(pen: CanvasRenderingContext2D, heading: number, length: number) => void} */
function drawArrow(pen, heading, length) {
  pen.rotate(-heading);
  pen.fillRect(0, -0.9, length - 6, 1.8);
  pen.beginPath();
  pen.moveTo(length, 0);
  pen.lineTo(length - 8, 4);
  pen.lineTo(length - 8, -4);
  pen.fill();
  pen.rotate(heading);
}
