// @ts-check
// Tries the pages of Pages.java in one headless browser: node report.test.js CHROMIUM FOLDER

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { Viewer } from "./viewer.js";

/** @typedef {import("./viewer.js").Pair} Pair */

const [WHITE, OBSTACLE] = ["#ffffff", "#3c434d"];
const [executablePath, folder] = process.argv.slice(2);
const browser = await chromium.launch({
  executablePath,
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-gpu", "--disable-quic"],
  timeout: 0,
});
after(() => browser.close());
const page = await browser.newPage({ offline: true, viewport: { width: 1000, height: 700 } });
page.setDefaultTimeout(120_000);
const viewer = new Viewer(page);

/** What no page may cause. @type {string[]} */
const complaints = [];
page.on("console", (message) => complaints.push(message.text()));
page.on("pageerror", (error) => complaints.push(String(error)));
page.on("dialog", (dialog) => (complaints.push("a dialog"), dialog.dismiss()));
page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));

/** Returns a point of the ground's worlds, from their corner. @type {(x: number, y: number) => Pair} */
const at = (x, y) => [500_000.25 + x, 5_400_000.75 + y];

/** @type {(actual: number, expected: number, slack: number) => void} */
const near = (actual, expected, slack) => assert.ok(Math.abs(actual - expected) <= slack, `${actual} is not ${expected}`);

/** Adds a test of a page, which is loaded unless it is open. @type {(name: string, claim: string, check: () => Promise<void>) => void} */
function on(name, claim, check) {
  test(`${name}: ${claim}`, async () => {
    const address = pathToFileURL(join(folder, `${name}.html`)).href;
    if (page.url() !== address) await page.goto(address);
    await page.waitForSelector(".surface");
    await check();
    await viewer.settle();
    assert.deepEqual(complaints.splice(0), []);
  });
}

on("ground", "draws the world where its survey coordinates say, and switches layers", async () => {
  assert.deepEqual(await viewer.texts("#layers label"), [
    ...["obstacles", "cells", "branches", "warm start", "discrete solution", "swept footprint"],
    ...["trajectory", "trajectory in reverse", "start", "goal"],
  ]);
  const { colour } = await viewer.sight();
  assert.equal(await colour(at(1.05, 4)), OBSTACLE);
  assert.equal(await colour(at(0.95, 4)), WHITE);
  assert.equal(await colour(at(2, 4)), WHITE, "the hole");
  assert.equal(await colour(at(7.3, 5.3)), OBSTACLE, "the disc");
  assert.match(await colour(at(6.4, 1.15)), /^#c.d.f.$/, "swept, in pale blue");
  assert.equal(await colour(at(6.6, 1.15)), WHITE);
  await page.getByLabel("obstacles").uncheck();
  await viewer.settle();
  assert.equal(await colour(at(1.05, 4)), WHITE);
});

on("ground", "moves the robot and the plots' values with the slider", async () => {
  const { colour } = await viewer.sight();
  assert.equal(await colour(at(5.2, 1.15), "front"), "none");
  await page.fill("#time", "600");
  await viewer.settle();
  assert.notEqual(await colour(at(5.2, 1.15), "front"), "none");
  assert.deepEqual(await viewer.texts("#state"), ["t 6.00 s · x 500005.750 m · y 5400001.750 m · heading 0.000 rad"]);
  assert.deepEqual(await viewer.texts(".plot h2"), ["Speed (m/s)", "Turn rate (rad/s)", "The program's incumbent and bound"]);
  assert.deepEqual(await viewer.texts(".key"), [
    ...["−0.50", "limit −1.50 to 1.50", "0.00", "limit −2.00 to 2.00"],
    ...["incumbent 8.00", "bound 6.00"],
  ]);
});

on("ground", "seeks by a click on a plot, and plays to the end", async () => {
  await page.locator(".chart").first().click({ position: { x: 2, y: 40 } });
  assert.match((await viewer.texts("#state"))[0], /^t 0\.00 s/);
  await page.fill("#time", "995");
  await page.click("#play");
  await page.waitForFunction(() => document.getElementById("state")?.textContent?.includes("10.00"));
  assert.deepEqual(await viewer.texts("#play"), ["Play"]);
});

on("ground", "shows the cells of one heading, across the seam too", async () => {
  const { colour } = await viewer.sight();
  /** @type {() => Promise<boolean[]>} */
  const shown = async () => {
    await viewer.settle();
    return Promise.all([4.5, 5.5, 6.5].map(async (x) => (await colour(at(x, 3.5))) !== WHITE));
  };
  assert.deepEqual(await shown(), [true, true, true]);
  await page.fill("#slice", "-170");
  assert.deepEqual(await shown(), [false, false, true]);
  await page.selectOption("#slice-mode", "robot");
  await page.fill("#time", "0");
  assert.deepEqual(await shown(), [true, false, false]);
  await page.fill("#time", "1000");
  assert.deepEqual(await shown(), [false, true, false]);
  assert.deepEqual(await viewer.texts("#slice-count"), ["90°: 1 of 3 shown"]);
});

on("ground", "zooms about the pointer, pans, and fits again", async () => {
  const home = await viewer.sight();
  const before = await viewer.under([300, 300]);
  await page.mouse.wheel(0, -400);
  await page.waitForFunction(() => /\.\d{3} m/.test(document.querySelector(".pointer")?.textContent ?? ""));
  const zoomed = await viewer.sight();
  near(zoomed.scale / home.scale, Math.E, 0.02);
  near(zoomed.pixel(before)[0], 300, 2);
  near(zoomed.pixel(before)[1], 300, 2);
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(340, 280);
  await page.mouse.up();
  await page.keyboard.press("ArrowLeft");
  const panned = await viewer.sight();
  near(panned.pixel(before)[0], 400, 2);
  near(panned.pixel(before)[1], 280, 2);
  await page.keyboard.press("-");
  near(zoomed.scale / (await viewer.sight()).scale, 1.5, 0.02);
  await page.getByRole("button", { name: "Fit" }).click();
  assert.deepEqual(await viewer.under([300, 300]), before);
});

on("still", "takes a trajectory of one sample", async () => {
  await page.fill("#time", "500");
  assert.match((await viewer.texts("#state"))[0], /^t 0\.00 s · x 500001\.250 m/);
});

on("map", "turns a large map, says why there is no plan, and zooms to the place", async () => {
  assert.deepEqual(await viewer.texts("#status, #reason"), ["not found", "too tight"]);
  assert.equal(await page.isVisible("#player"), false);
  const whole = await viewer.sight();
  const corners = await Promise.all([whole.colour([90, 90]), whole.colour([10, 90]), whole.colour([90, 10])]);
  assert.deepEqual(corners, [OBSTACLE, WHITE, WHITE]);
  await page.getByRole("button", { name: "Trouble" }).click();
  const close = await viewer.sight();
  assert.equal(await close.colour([50.5, 50.5]), "#e000b0");
  assert.equal(await close.colour([50.025, 50.025]), OBSTACLE, "the single cell");
  assert.equal(await close.colour([49.975, 50.025]), WHITE);
});

on("flight", "shows the height in a second view, along the longer axis", async () => {
  assert.deepEqual(await viewer.texts(".caption"), ["From above", "From the side"]);
  assert.deepEqual(await viewer.texts(".plot h2"), ["Speed (m/s)", "Thrust (N)", "Tilt (rad)"]);
  await page.fill("#time", "500");
  const [above, side] = [await viewer.sight(0), await viewer.sight(1)];
  assert.notEqual(await above.colour([1, 3], "front"), "none");
  assert.notEqual(await side.colour([3, 1.5], "front"), "none");
  assert.notEqual(await side.colour([7, 0.5]), WHITE);
  assert.equal(await side.colour([4.5, 0.5]), WHITE);
});

on("drive", "plots the tracking error and rings where the robot was stopped", async () => {
  assert.ok((await viewer.texts("#layers label")).includes("stopped at (500004.25, 5400002.05)"));
  await page.fill("#time", "500");
  assert.deepEqual(await viewer.texts(".plot:nth-child(1) .key"), ["0.150", "limit 0.250"]);
  assert.deepEqual((await viewer.texts(".plot:nth-child(3) .key")).slice(0, 2), ["planned 1.00", "commanded 1.20"]);
});

on("explore", "shows what was seen and where the robot replanned", async () => {
  const { colour } = await viewer.sight();
  assert.equal(await colour(at(4.5, 4.5)), "#1c2128");
  assert.equal(await colour(at(4.5, 3.5)), WHITE);
  assert.equal(await colour(at(5.5, 3.5)), "#d9dde3");
  assert.equal(await colour(at(3, 1.2)), "#e8710a");
  await page.fill("#time", "1000");
  assert.deepEqual(await viewer.texts(".plot:nth-child(1) :is(h2, .key)"), ["Time to replan (ms)", "40.0"]);
});

on("names", "keeps names as text, in a narrow window too", async () => {
  const texts = await viewer.texts("#title, #reason, #notes li, #facts div:first-child dd, #layers label:nth-child(2)");
  assert.equal(texts.length, 5);
  for (const text of texts) assert.ok(text.startsWith("</script><!--<script><img src=x onerror=alert(1)>{{data}}$1\\"));
  assert.equal(await page.locator("img, script").count(), 2);
  await page.setViewportSize({ width: 340, height: 640 });
  await viewer.settle();
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});
