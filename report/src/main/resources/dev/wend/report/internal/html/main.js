// @ts-check
// Reads the page's data and joins the parts.

/** @type {(report: PageData) => void} */
function showText(report) {
  document.title = `${report.title} · wend ${report.command}`;
  document.body.classList.toggle("succeeded", report.succeeded);
  byId("command", HTMLElement).textContent = `wend ${report.command}`;
  byId("title", HTMLElement).textContent = report.title;
  byId("status", HTMLElement).textContent = report.status.replace("_", " ");
  byId("reason", HTMLElement).textContent = report.reason;
  byId("reason", HTMLElement).hidden = report.reason === "";
  for (const { name, value } of report.facts) {
    const fact = append(byId("facts", HTMLElement), "div");
    append(fact, "dt", "", name);
    append(fact, "dd", "", value);
  }
  for (const note of report.notes) append(byId("notes", HTMLElement), "li", "", note);
}

/** @type {(scene: Scene) => Promise<Map<ImageMark, HTMLImageElement>>} */
async function loadImages(scene) {
  /** @type {Map<ImageMark, HTMLImageElement>} */
  const images = new Map();
  for (const mark of scene.layers.flatMap((layer) => layer.marks.flat())) {
    if (mark.kind !== "Image") continue;
    const image = new Image();
    image.src = mark.source;
    await image.decode();
    images.set(mark, image);
  }
  return images;
}

/** @type {() => Promise<void>} */
async function main() {
  /** @type {PageData} */
  const report = JSON.parse(byId("data", HTMLScriptElement).text);
  const { scene } = report;
  showText(report);
  const player = new Player(scene.motion);
  addVisits(scene.visits, player);
  const plots = report.plots.filter((plot) => plot.series.length > 0);
  for (const plot of plots) addPlot(plot, player);
  byId("side", HTMLElement).hidden = plots.length + report.notes.length === 0;

  const images = await loadImages(scene);
  const slices = new Slices(scene);
  slices.onChange = () => views.forEach((view) => view.redraw());
  const shown = addLegend(scene.layers, slices.onChange);
  /** @type {(index: number) => [Mark, Ink][]} */
  const marksIn = (index) =>
    scene.layers
      .filter((layer) => shown.has(layer))
      .flatMap((layer) => layer.marks[index].map((mark) => /** @type {[Mark, Ink]} */ ([mark, layer.ink])));
  const views = scene.views.map((view, index) => new MapView({ scene, view, slices, images }, () => marksIn(index)));

  if (scene.motion.length === 0) return;
  player.listen((time) => {
    const moment = momentAt(scene.motion, time);
    byId("state", HTMLOutputElement).textContent = spellMoment(scene, moment);
    slices.follow(moment[4]);
    for (const view of views) view.showAt(time);
  });
}

main();
