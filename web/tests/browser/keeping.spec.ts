// Links, storage, and the site as a download.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { root } from "../../tools/node";
import { Bench, expect, serve, showing, test } from "./bench";

test("a shared link opens the machine, its add-ons and the program elsewhere", async ({
  bench,
  page,
  browser,
}) => {
  await bench.open(readFileSync(`${root}web/tests/samples/link-1.txt`, "utf8").trim());
  await bench.shows("C3C3A5");
  await page.getByRole("switch", { name: "SWITCHES bit 0" }).click();
  await bench.click("Share");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/#v1=/);
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.close();
  const friend = new Bench(await browser.newPage(), link);
  await friend.open();
  await friend.shows("C3C3A4");
  await expect(friend.editor).toContainText("Grüße ♥");
  await friend.page.close();
});

test("a bad link gets a message, and text from one stays text", async ({ bench, page }) => {
  const markup = "<img/src=x/onerror=alert(1)>";
  await bench.open("#v1=eJyrVspLzE1V");
  await expect(bench.alert).toContainText("cut short or damaged");
  await expect(bench.editor).toContainText("DAK2");
  await bench.openProgram(`machine ${markup}`, "");
  await expect(bench.alert.last()).toContainText(`unknown machine ${markup}`);
  await bench.openProgram("machine lc80", ` ERROR "${markup}"\n`);
  await expect(page.locator(".verdict")).toContainText(markup);
  await expect(page.locator("img[src]")).toHaveCount(0);
});

test("work outlasts a reload, and two tabs both keep theirs", async ({ bench, page, context }) => {
  await bench.open();
  await bench.write(showing("11"));
  const other = new Bench(await context.newPage(), bench.url);
  await other.open();
  await expect(other.editor).toContainText("011H");
  await other.write(showing("22"));
  await bench.write(showing("33"));
  await expect(page.getByText("Another tab has changed")).toBeVisible();
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(bench.editor).toContainText("033H");
  await expect(other.editor).toContainText("022H");
  await bench.click("Files");
  await expect(bench.dialog.getByRole("listitem")).toHaveCount(2);
});

test("settings and finished lessons of version 1 are read", async ({ bench, page }) => {
  const kept = JSON.parse(readFileSync(`${root}web/tests/samples/small-values-1.json`, "utf8"));
  await page.addInitScript((entries) => Object.assign(localStorage, entries), kept);
  await bench.open();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(page.getByRole("button", { name: "Turn sound on" })).toBeVisible();
  await bench.click("Course");
  await expect(bench.dialog.getByRole("listitem").first()).toContainText("done");
  await page.keyboard.press("Escape");
  await bench.click("MIKRO-DASK");
  await bench.click("Reset");
  await bench.shows("E5E5E5");
});

test("under 400 KB are fetched before the first machine runs", async ({ bench, page }) => {
  await bench.open();
  const fetched = await page.evaluate(() => {
    const [running] = performance.getEntriesByName("running");
    const all = performance.getEntriesByType("resource");
    return all.filter((entry) => entry.startTime < running.startTime).map((entry) => entry.name);
  });
  const paths = ["index.html", ...fetched.map((url) => url.slice(bench.url.length))];
  const size = paths.reduce(
    (sum, path) => sum + gzipSync(readFileSync(`${root}build/web/${path}`)).length,
    0,
  );
  console.log(`The first download, by gzip: ${size} bytes`);
  expect(paths.join()).toContain(".wasm");
  expect(size).toBeLessThan(400_000);
});

test.describe("after one visit", () => {
  test.use({ serviceWorkers: "allow" });

  test("all of it works with the server gone", async ({ bench, page }) => {
    const site = await serve();
    bench.url = site.url;
    await bench.open();
    await page.evaluate(() => navigator.serviceWorker.ready);
    await site.close();
    await page.goto("about:blank");
    await bench.open("#lesson=mz80k/01-bits");
    await bench.click("Check my program");
    await expect(page.getByText(/^Expected/)).toBeVisible();
    await bench.click("Debug");
    await expect(bench.debugger).toContainText("PC");
  });
});
