// Uses the pages in headless Chromium, as a guitarist would.
// usage: node browse.js URL
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";

const base = process.argv[2];
const browser = await chromium.launch({
  executablePath: execSync("command -v chromium").toString().trim(),
  args: ["--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1"],
});
const complaints = [];

async function visit(path, options = {}) {
  const page = await browser.newPage({ viewport: { width: 360, height: 640 }, ...options });
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => complaints.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(base) || complaints.push(request.url()));
  await page.goto(base + path);
  return page;
}

async function fitsPhone(page) {
  await page.waitForLoadState();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, page.url());
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return readFileSync(await file.path(), "latin1");
}

async function searchByKeyboard() {
  const page = await visit("/");
  for (let i = 0; i < 3; i++) await page.keyboard.press("Tab");
  await page.keyboard.type("amaz grace\n");
  await page.getByRole("heading", { name: "1 song" }).waitFor();
  await page.getByRole("link", { name: "Amazing Grace" }).press("Enter");
  await page.locator(".agreement").waitFor();
  assert.deepEqual(await page.locator(".rank").allTextContents(), ["1", "2", "3", "4", "5"]);
  assert.equal(await page.locator(".agreement a").count(), 20);
  await fitsPhone(page);
  return new URL(page.url()).pathname;
}

async function playSheet(song) {
  const page = await visit(song);
  await page.getByRole("link", { name: "Best tab" }).click();
  const chord = page.locator(".line b").first();
  const [above, below] = [await chord.boundingBox(), await page.locator(".line b + span").first().boundingBox()];
  assert(above.x === below.x && above.y < below.y);
  await fitsPhone(page);

  const before = await chord.textContent();
  await page.getByLabel("Transpose").selectOption("2");
  await page.waitForURL(/transpose=2/);
  assert.notEqual(await chord.textContent(), before);
  await page.getByLabel("Capo").selectOption("2");
  await page.waitForURL(/capo=2/);
  assert.equal(await chord.textContent(), before);
  assert.match(await download(page, "ChordPro"), /\{capo: 2\}/);

  await page.getByLabel("Tempo").fill("400");
  await page.getByRole("button", { name: "Play" }).click();
  await page.locator('.now[data-system="1"] b.now').waitFor();
  await page.getByRole("button", { name: "Pause" }).click();
  await page.evaluate(() => scrollTo(0, 0));
  await page.getByRole("button", { name: "Scroll" }).click();
  await page.waitForFunction(() => scrollY > 5);
  await page.emulateMedia({ media: "print" });
  assert(!(await page.locator("#controls").isVisible()) && (await page.locator(".diagrams svg").first().isVisible()));
}

async function mergeAndCompare(song) {
  const page = await visit(song, { javaScriptEnabled: false });
  await page.getByRole("link", { name: "compare with 1" }).last().click();
  await page.locator(".sides mark").first().waitFor();
  await page.goto(`${base}/?q=tarrow`);
  await page.getByRole("link", { name: "Tarrow" }).click();
  await page.getByRole("link", { name: "All merged" }).click();
  assert.match(await page.locator(".sheet mark").getAttribute("title"), /^or (harbour|water)$/);
  await page.goto(`${base}${song}/merged`);
  await page.getByLabel("Capo").selectOption("5");
  await page.getByRole("button", { name: "Apply" }).click();
  await page.waitForURL(/capo=5/);
  assert.match(await page.locator(".facts").textContent(), /Capo5/);
}

async function pasteInTheDark() {
  const page = await visit("/paste", { colorScheme: "dark" });
  assert.match(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), /^rgb\(2\d, /);
  await page.getByLabel("The tab").fill('G      D\nmorrow "></span><img src=x onerror=alert(1)> lindle\n');
  assert.match(await download(page, "Download MIDI"), /^MThd/);
  await page.getByRole("button", { name: "Show and play" }).click();
  await page.getByLabel("Transpose").selectOption("-2");
  await page.locator(".line b", { hasText: "F" }).waitFor();
  await page.getByRole("button", { name: "Play" }).click();
  await page.locator("b.now").waitFor();
  assert.match(await page.locator(".line").textContent(), /onerror=alert/);
}

async function hostileSong() {
  const page = await visit("/?q=quay");
  await page.getByRole("link", { name: "<script>" }).click();
  await page.getByRole("link", { name: "Best tab" }).click();
  await page.locator(".sheet").waitFor();
  assert.equal(await page.locator('main script, main img, a[href^="javascript"]').count(), 0);
  await fitsPhone(page);
}

try {
  const song = await searchByKeyboard();
  await playSheet(song);
  await mergeAndCompare(song);
  await pasteInTheDark();
  await hostileSong();
  assert.deepEqual(complaints, []);
  console.log("the pages work");
} finally {
  await browser.close();
}
