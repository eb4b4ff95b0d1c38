// Playwright drives only its own build of Firefox, so the one that students have is driven by Puppeteer.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import sirv from "sirv";
import { findProgram, FIREFOX_NAMES, installFromDebian } from "../../scripts/programs.js";

const installed = () => findProgram(FIREFOX_NAMES, ["/Applications/Firefox.app/Contents/MacOS/firefox"]);
if (!installed()) installFromDebian("firefox-esr");
assert(installed(), "This test needs Firefox on the PATH.");

test("in Firefox: drag the tolerance, add a start, share the link, sweep and export", async (t) => {
  const server = createServer(sirv("dist/app")).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: installed(),
    defaultViewport: { width: 1440, height: 900 },
  });
  t.after(() => browser.close());
  const faults = [];
  const page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  const sees = (text) => page.waitForFunction(`document.body.textContent.includes(${JSON.stringify(text)})`);
  const press = (text) => page.locator(`button::-p-text(${text})`).click();
  async function within(selector, across, down = 0.5) {
    const { x, y, width, height } = await (await page.$(selector)).boundingBox();
    return [Math.round(x + across * width), Math.round(y + down * height)];
  }

  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await sees("133 points · 33 steps · 6 rejected");
  await sees("closes, with period 13.50");
  await page.waitForSelector(".katex");
  const tolerance = 'input[type=range][aria-label^="relative tolerance"]';
  await page.mouse.move(...(await within(tolerance, 0.76)));
  await page.mouse.down();
  await page.mouse.move(...(await within(tolerance, 0.552)), { steps: 6 });
  await page.mouse.up();
  await sees("289 points");
  await page.mouse.click(...(await within('[aria-label="Phase portrait"]', 0.6, 0.3)));
  await page.waitForFunction("/start=80,100;.*relTol=1e-5/.test(location.hash)");

  const link = await page.evaluate("location.href");
  await page.goto("about:blank");
  await page.goto(link);
  await sees("Start 2");
  await page.evaluate('location.hash = "#preset=holling&tab=sweep&v=1"');
  await sees("Above K = 23,333 the equilibrium loses stability");
  await page.evaluate("HTMLAnchorElement.prototype.click = function () { window.saved = this.download; }");
  await press("Export");
  await page.locator('[aria-label="Sweep as PNG"]').click();
  await page.waitForFunction('window.saved?.endsWith("sweep.png")');
  assert.deepEqual(faults, []);
});
