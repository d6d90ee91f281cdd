// @ts-check
// Draws a view's rulers, in the world's own coordinates.

/** @type {(easel: Easel) => void} */
function drawRulers({ pen, camera, scene, view }) {
  const floor = camera.height - RULER;
  const [left, bottom] = camera.under([RULER, floor]);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, RULER, camera.height);
  pen.fillRect(0, floor, camera.width, RULER);
  pen.save();
  pen.translate(RULER, floor);
  drawRuler(pen, view.right, scene.origin[view.right] + left, camera.width - RULER, camera.scale, 1);
  pen.rotate(-Math.PI / 2);
  drawRuler(pen, view.up, scene.origin[view.up] + bottom, floor, camera.scale, -1);
  pen.restore();
}

/**
 * Draws a ruler along the pen's x axis.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} axis 0, 1 or 2
 * @param {number} low the coordinate at its beginning, in metres
 * @param {number} length in pixels
 * @param {number} scale pixels per metre
 * @param {1 | -1} side 1 to put the labels below it
 * @returns {void}
 */
function drawRuler(pen, axis, low, length, scale, side) {
  const high = low + length / scale;
  const longest = Math.max(0, ...ticks(low, high, 36 / scale).map(({ label }) => pen.measureText(label).width));
  pen.fillStyle = "#c3c9d2";
  pen.fillRect(0, side > 0 ? 0 : -1, length, 1);
  pen.fillStyle = MUTED;
  pen.textBaseline = "middle";
  pen.textAlign = "right";
  pen.fillText(`${"xyz"[axis]} (m)`, length - 4, 13 * side);
  pen.textAlign = "center";
  for (const { value, label } of ticks(low, high, Math.max(clamp(length / 10, 32, 50), longest + 16) / scale)) {
    const at = (value - low) * scale;
    pen.fillRect(Math.round(at), 0, 1, 4 * side);
    if (at - longest / 2 > -RULER / 2 && at + longest / 2 < length - 42) pen.fillText(label, at, 13 * side);
  }
}
