// @ts-check
// Draws the robot's footprint: at one moment, and swept over all of them.

const ROBOT_COLOUR = "#1456b8";

/**
 * Traces the robot's footprint at a moment, and then that of any trailer, and has each painted.
 * @type {(easel: Easel, moment: Moment, paint: () => void) => void}
 */
function paintBodies(easel, moment, paint) {
  const { footprint, trailer } = easel.scene;
  traceFootprint(easel, footprint, moment, moment[4]);
  paint();
  if (trailer) {
    traceFootprint(easel, trailer, moment, moment[4] - (moment[5] ?? 0));
    paint();
  }
}

/** @type {(easel: Easel, footprint: ShapesMark, moment: Moment, heading: number) => void} */
function traceFootprint({ pen, camera, view }, footprint, moment, heading) {
  const [x, y] = [camera.x(moment[1 + view.right]), camera.y(moment[1 + view.up])];
  const [cos, sin] = [camera.scale * Math.cos(heading), camera.scale * Math.sin(heading)];
  pen.beginPath();
  for (const [ahead, left, radius] of footprint.discs) {
    pen.arc(x + cos * ahead - sin * left, y - sin * ahead - cos * left, radius * camera.scale, 0, FULL_TURN);
  }
  for (const ring of footprint.polygons.flat()) {
    for (let i = 0; i < ring.length; i += 2) {
      const [px, py] = [x + cos * ring[i] - sin * ring[i + 1], y - sin * ring[i] - cos * ring[i + 1]];
      if (i === 0) pen.moveTo(px, py);
      else pen.lineTo(px, py);
    }
    pen.closePath();
  }
}

/** @type {(easel: Easel) => void} */
function drawSweep(easel) {
  const { pen, camera, scene, view } = easel;
  const reach = Math.max(reachOf(scene.footprint), scene.trailer ? reachOf(scene.trailer) : 0);
  const spacing = Math.max(1.5 / camera.scale, reach / 100);
  const [right, up] = [1 + view.right, 1 + view.up];
  /** @type {(moment: Moment) => void} */
  const stamp = (moment) => {
    const [x, y] = [moment[right], moment[up]];
    if (!camera.sees(x - reach, y - reach, x + reach, y + reach)) return;
    paintBodies(easel, moment, () => pen.fill("evenodd"));
  };
  let last = scene.motion[0];
  stamp(last);
  for (const moment of scene.motion) {
    const turn = Math.abs(wrapAngle(moment[4] - last[4]));
    const travel = Math.hypot(moment[right] - last[right], moment[up] - last[up]) + reach * turn;
    const parts = Math.min(Math.floor(travel / spacing), 200);
    for (let part = 1; part <= parts; part++) stamp(between(last, moment, part / parts));
    if (parts > 0) last = moment;
  }
  stamp(scene.motion[scene.motion.length - 1]);
}

/** Draws the robot at a time, and in outline where it should have been. @type {(easel: Easel, time: number) => void} */
function drawRobot(easel, time) {
  const { pen, camera, scene, view } = easel;
  pen.save();
  if (scene.reference.length > 0) {
    pen.strokeStyle = MUTED;
    pen.setLineDash([4, 3]);
    paintBodies(easel, momentAt(scene.reference, time), () => pen.stroke());
    pen.setLineDash([]);
  }
  const moment = momentAt(scene.motion, time);
  pen.strokeStyle = pen.fillStyle = ROBOT_COLOUR;
  pen.lineWidth = 2;
  paintBodies(easel, moment, () => pen.stroke());
  pen.globalAlpha = 0.4;
  paintBodies(easel, moment, () => pen.fill("evenodd"));
  pen.globalAlpha = 1;
  pen.translate(camera.x(moment[1 + view.right]), camera.y(moment[1 + view.up]));
  if (!scene.flies) drawArrow(pen, moment[4], clamp(reachOf(scene.footprint) * camera.scale * 0.6, 18, 60));
  pen.beginPath();
  pen.arc(0, 0, 4, 0, FULL_TURN);
  pen.fill();
  pen.strokeStyle = "#fff";
  pen.lineWidth = 1.5;
  pen.stroke();
  pen.restore();
}
