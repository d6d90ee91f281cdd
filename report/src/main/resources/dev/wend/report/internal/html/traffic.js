// @ts-check
// Draws the moving obstacles at a time, and puts the visits on the time line.

const TRAFFIC_COLOUR = "#b4530a";

/** @type {(easel: Easel, time: number) => void} */
function drawTraffic(easel, time) {
  const { pen } = easel;
  pen.save();
  pen.fillStyle = TRAFFIC_COLOUR;
  pen.globalAlpha = 0.75;
  for (const { shape, path, vanishes } of easel.scene.movers) {
    if (vanishes && (time < path[0][0] || time > path[path.length - 1][0])) continue;
    const { index, next, share } = locate(path.length, (i) => path[i][0], time);
    // A mover's heading is not wrapped: it may turn by more than half a turn between two rows.
    const heading = path[index][4] + share * (path[next][4] - path[index][4]);
    traceFootprint(easel, shape, between(path[index], path[next], share), heading);
    pen.fill("evenodd");
  }
  pen.restore();
}

/** Adds a tick to the slider and a button for each visit. @type {(visits: VisitMark[], player: Player) => void} */
function addVisits(visits, player) {
  const [first, last] = player.span;
  const slider = byId("time", HTMLInputElement);
  byId("visits", HTMLElement).hidden = visits.length === 0;
  for (const { label, time } of visits) {
    const tick = document.createElement("option");
    tick.value = String(Math.round((Number(slider.max) * (time - first)) / (last - first || 1)));
    byId("ticks", HTMLDataListElement).append(tick);
    const button = document.createElement("button");
    button.type = "button";
    button.textContent = `${label} at ${fixed(time, 1)} s`;
    button.addEventListener("click", () => player.seek(time));
    byId("visits", HTMLElement).append(button);
  }
}
