// @ts-check
// The page's data, as Page.java, Mark.java and Plot.java write it and explain it. This file is for the type checker alone.

/**
 * @typedef {object} PageData
 * @property {string} command
 * @property {string} title
 * @property {string} status
 * @property {boolean} succeeded
 * @property {string} reason
 * @property {{name: string, value: string}[]} facts
 * @property {string[]} notes
 * @property {Scene} scene
 * @property {Plot[]} plots
 */

/**
 * @typedef {object} Scene
 * @property {number[]} origin
 * @property {View[]} views
 * @property {Overlay[]} layers
 * @property {ShapesMark} footprint
 * @property {ShapesMark | null} trailer
 * @property {Moment[]} motion
 * @property {Moment[]} reference
 * @property {boolean} flies
 * @property {Mover[]} movers
 * @property {VisitMark[]} visits
 */

/** @typedef {{shape: ShapesMark, path: Moment[], vanishes: boolean}} Mover */
/** @typedef {{label: string, time: number}} VisitMark */

/** @typedef {[x: number, y: number]} Pair */
/** @typedef {[left: number, bottom: number, right: number, top: number]} Box */
/** @typedef {[time: number, x: number, y: number, z: number, heading: number, ...hitch: number[]]} Moment */
/** @typedef {[left: number, bottom: number, right: number, top: number, from: number, to: number]} Cell */
/** @typedef {{caption: string, right: number, up: number, home: Box, bounds: Box, floor: number[]}} View */
/** @typedef {{colour: string, width: number, fill: number, dashed: boolean}} Ink */
/** @typedef {{name: string, ink: Ink, marks: Mark[][]}} Overlay */

/** @typedef {{kind: "Image", source: string, corner: Pair, width: number, height: number, angle: number}} ImageMark */
/** @typedef {{kind: "Cells", cells: Cell[]}} CellsMark */
/** @typedef {{kind: "Shapes", polygons: number[][][], discs: [x: number, y: number, radius: number][]}} ShapesMark */
/** @typedef {{kind: "Lines", lines: number[][]}} LinesMark */
/** @typedef {{kind: "Dots", points: number[], radius: number}} DotsMark */
/** @typedef {{kind: "Pin", point: Pair, heading: number | null, label: string, alarm: boolean}} PinMark */
/** @typedef {ImageMark | CellsMark | ShapesMark | LinesMark | DotsMark | PinMark | {kind: "Sweep"}} Mark */

/**
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} unit
 * @property {Series[]} series
 * @property {number[]} limits
 * @property {boolean} followsRobot
 * @property {string} note
 */

/** @typedef {{name: string, colour: string, style: "LINE" | "STEPS" | "STEMS", times: number[], values: number[]}} Series */
