// @ts-check
// Draws a plot's axes, limits and series on a canvas.

const CHART_MARGIN = { left: 54, right: 10, top: 6, bottom: 32 };
/** Keeps a plot from magnifying what is only rounding, as a simulator's tracking error can be. */
const LEAST_ROOM = 1e-3;
const LIMIT_COLOUR = "#d93025";

/**
 * Returns the values that a plot spans: its limits and series with a little room, and 0 if it is of the robot.
 * @param {Plot} plot
 * @returns {Pair}
 */
function valueSpan(plot) {
  const values = [...plot.series.flatMap((series) => series.values), ...plot.limits, ...(plot.followsRobot ? [0] : [])];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const room = Math.max(0.08 * (high - low), 1e-4 * Math.abs(high), plot.followsRobot ? LEAST_ROOM : 1e-9);
  return [low === 0 ? 0 : low - room, high + room];
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Plot} plot
 * @param {Pair} span the first and last time, in seconds
 * @returns {void}
 */
function drawChart(canvas, plot, [first, last]) {
  const pen = freshPen(canvas);
  const { left, top } = CHART_MARGIN;
  const [right, bottom] = [canvas.clientWidth - CHART_MARGIN.right, canvas.clientHeight - CHART_MARGIN.bottom];
  const [low, high] = valueSpan(plot);
  /** @type {(time: number) => number} */
  const x = (time) => left + ((right - left) * (time - first)) / (last - first);
  /** @type {(value: number) => number} */
  const y = (value) => bottom - ((bottom - top) * (value - low)) / (high - low);

  pen.textBaseline = "middle";
  pen.textAlign = "right";
  for (const { value, label } of ticks(low, high, (16 * (high - low)) / (bottom - top))) {
    pen.fillStyle = value === 0 ? "#c3c9d2" : "#eceef1";
    pen.fillRect(left, Math.round(y(value)), right - left, 1);
    pen.fillStyle = MUTED;
    pen.fillText(label, left - 6, y(value), left - 6);
  }
  pen.fillStyle = MUTED;
  pen.textAlign = "center";
  pen.fillRect(left, bottom, right - left, 1);
  for (const { value, label } of ticks(first, last, (46 * (last - first)) / (right - left))) {
    pen.fillRect(Math.round(x(value)), bottom, 1, 4);
    pen.fillText(label, Math.min(x(value), canvas.clientWidth - pen.measureText(label).width / 2), bottom + 12);
  }
  pen.fillText(plot.followsRobot ? "time (s)" : "time spent planning (s)", (left + right) / 2, bottom + 25);

  pen.strokeStyle = LIMIT_COLOUR;
  pen.lineWidth = 1;
  pen.setLineDash([4, 4]);
  pen.beginPath();
  for (const limit of plot.limits) {
    pen.moveTo(left, y(limit));
    pen.lineTo(right, y(limit));
  }
  pen.stroke();
  pen.setLineDash([]);

  for (const { colour, style, times, values } of plot.series) {
    pen.strokeStyle = pen.fillStyle = colour;
    pen.lineWidth = 1.7;
    pen.beginPath();
    times.forEach((time, i) => {
      if (style === "STEMS") pen.moveTo(x(time), y(0));
      if (style === "STEPS" && i > 0) pen.lineTo(x(time), y(values[i - 1]));
      pen.lineTo(x(time), y(values[i]));
    });
    if (style === "STEPS") pen.lineTo(right, y(values[values.length - 1]));
    pen.stroke();
    times.forEach((time, i) => {
      const marked = style === "STEMS" || (i === 0 && (style === "STEPS" || times.length === 1));
      if (marked) pen.fillRect(x(time) - 2, y(values[i]) - 2, 4, 4);
    });
  }
}
