// @ts-check
// Says where the robot is between the moments that the page holds.

/**
 * @param {Moment} from
 * @param {Moment} to
 * @param {number} share
 * @returns {Moment}
 */
function between(from, to, share) {
  /** @type {(i: number) => number} */
  const mix = (i) => (from[i] ?? 0) + share * ((to[i] ?? 0) - (from[i] ?? 0));
  return [mix(0), mix(1), mix(2), mix(3), from[4] + share * wrapAngle(to[4] - from[4]), mix(5)];
}

/**
 * @param {Moment[]} motion not empty
 * @param {number} time
 * @returns {Moment}
 */
function momentAt(motion, time) {
  const { index, next, share } = locate(motion.length, (i) => motion[i][0], time);
  return between(motion[index], motion[next], share);
}

/**
 * Returns how far a footprint reaches from the robot's origin, in metres.
 * @param {ShapesMark} footprint
 * @returns {number}
 */
function reachOf(footprint) {
  let reach = 0;
  for (const [x, y, radius] of footprint.discs) reach = Math.max(reach, Math.hypot(x, y) + radius);
  for (const [shell] of footprint.polygons) {
    for (let i = 0; i < shell.length; i += 2) reach = Math.max(reach, Math.hypot(shell[i], shell[i + 1]));
  }
  return reach;
}

/**
 * Spells a moment in the world's own coordinates.
 * @param {Scene} scene
 * @param {Moment} moment
 * @returns {string}
 */
function spellMoment(scene, moment) {
  /** @type {(axis: number) => string} */
  const along = (axis) => `${"xyz"[axis]} ${fixed(scene.origin[axis] + moment[axis + 1], 3)} m`;
  const last = scene.flies ? along(2) : `heading ${fixed(wrapAngle(moment[4]), 3)} rad`;
  return [`t ${fixed(moment[0], 2)} s`, along(0), along(1), last].map((part) => part.replaceAll(" ", "\u00a0")).join(" · ");
}
