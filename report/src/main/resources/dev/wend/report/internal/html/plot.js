// @ts-check
// Puts a plot on the page, with its key, and ties it to the time slider.

/**
 * Returns a series' value at a time; of separate events, that of the latest, and null before the first.
 * @param {Series} series
 * @param {number} time
 * @returns {number | null}
 */
function valueAt({ style, times, values }, time) {
  const { index, next, share } = locate(times.length, (i) => times[i], time);
  if (style !== "LINE") return time < times[0] ? null : values[index];
  return values[index] + share * (values[next] - values[index]);
}

/**
 * @param {Plot} plot with at least one series
 * @param {Player} player
 * @returns {void}
 */
function addPlot(plot, player) {
  const figure = append(byId("plots", HTMLElement), "figure", "plot");
  const caption = append(figure, "figcaption");
  append(caption, "h2", "", plot.unit ? `${plot.title} (${plot.unit})` : plot.title);
  const row = append(caption, "span", "keys");
  const [low, high] = valueSpan(plot);
  const decimals = clamp(2 - Math.floor(Math.log10(high - low)), 0, 8);
  /** @type {(colour: string) => HTMLElement} */
  const addKey = (colour) => {
    const key = append(row, "span", "key");
    append(key, "span", "swatch line").style.background = colour;
    return append(key, "span");
  };
  const keys = plot.series.map((series) => addKey(series.colour));
  if (plot.limits.length > 0) {
    const dashes = `repeating-linear-gradient(90deg, ${LIMIT_COLOUR} 0 4px, #fff 0 7px)`;
    addKey(dashes).textContent = `limit ${plot.limits.map((limit) => fixed(limit, decimals)).join(" to ")}`;
  }
  const chart = append(figure, "div", plot.followsRobot ? "chart seeks" : "chart");
  const canvas = append(chart, "canvas");
  canvas.role = "img";
  canvas.ariaLabel = `${plot.title} over time`;
  if (plot.note) append(figure, "p", "", plot.note);

  const ends = plot.series.flatMap(({ times }) => [times[0], times[times.length - 1]]);
  const [first, end] = plot.followsRobot ? player.span : [Math.min(...ends), Math.max(...ends)];
  const last = Math.max(end, first + 1e-3);
  new ResizeObserver(() => drawChart(canvas, plot, [first, last])).observe(chart);

  /** @type {(time: number) => void} */
  const showValues = (time) =>
    plot.series.forEach((series, i) => {
      const value = valueAt(series, time);
      keys[i].textContent = `${series.name} ${value === null ? "–" : fixed(value, decimals)}`.trim();
    });
  if (!plot.followsRobot) return showValues(last);

  const { left, right } = CHART_MARGIN;
  const cursor = append(chart, "div", "cursor");
  player.listen((time) => {
    cursor.style.left = `calc(${left}px + (100% - ${left + right}px) * ${(time - first) / (last - first)})`;
    showValues(time);
  });
  /** @type {(event: PointerEvent) => void} */
  const seek = (event) => {
    if (event.buttons !== 1) return;
    player.seek(first + ((last - first) * (pointerIn(event, chart)[0] - left)) / (chart.clientWidth - left - right));
  };
  chart.addEventListener("pointerdown", seek);
  chart.addEventListener("pointermove", seek);
}
