import { expect, showing, test } from "./bench";

async function openExample(bench, machine, title) {
  await bench.open();
  await bench.click("Examples");
  await bench.click(machine, bench.dialog);
  await bench.dialog.getByRole("button", { name: new RegExp(`^${title} `) }).click();
  await expect(bench.page.getByRole("application")).toBeFocused();
}

test("LC 80: the clock is set by mouse and keyboard", async ({ bench, page }) => {
  await openExample(bench, "LC 80", "Clock");
  await bench.shows("12.00.0");
  await bench.press("2 3");
  await page.keyboard.type("5910");
  await bench.shows("23.59.1");
});

test("MIKRO-DASK: a guess is counted", async ({ bench, page }) => {
  await openExample(bench, "MIKRO-DASK", "Guess");
  await bench.shows("0000FF");
  await bench.press("8 0 CTRL 1");
  await bench.shows(/^..01..$/);
  await page.keyboard.type("r");
  await expect(bench.display).not.toContainText(/^..01..$/);
});

test("MZ-80K: the inspector shows bytes that were typed", async ({ bench, page }) => {
  await openExample(bench, "Sharp MZ-80K", "Inspect");
  await bench.shows("INSPECT");
  await page.keyboard.type(":1200 48 49\nd 120");
  await bench.press("0 CR");
  await bench.shows(":1200 48 49 00");
});

test("ZX81: the lander burns fuel, and the screen is painted", async ({ bench, page }) => {
  await openExample(bench, "ZX81", "Lander");
  await bench.shows("BURN?");
  await bench.press("2");
  await page.keyboard.type("0\n");
  await bench.shows(/FUEL +140/);
  const colours = await page.locator(".stage canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  expect(colours).toBe(2);
});

test("key it in presses the keys one by one", async ({ bench, page }) => {
  await bench.openProgram("machine lc80", showing("11"));
  await bench.write(showing("C7"));
  await bench.click("Key it in");
  await expect(page.getByRole("group", { name: "Keying in" })).toContainText("the address 2000");
  await bench.click("Hurry");
  await expect(page.getByRole("group", { name: "Keying in" })).toBeHidden();
  await bench.shows(/C7$/);
});

test("add-ons, switches and wires work, and outlast a reload", async ({ bench, page }) => {
  await bench.openProgram("machine mikro-dask", "again: LDA PORT\n STA $8000\n JMP again\n");
  await bench.click("Add-ons");
  await bench.dialog.getByRole("checkbox", { name: /switches/i }).check();
  await page.keyboard.press("Escape");
  await page.getByRole("switch", { name: "SWITCHES bit 6" }).click();
  await page.getByRole("switch", { name: "SWITCHES bit 1" }).press("Space");
  await bench.shows(/42$/);
  const plug = page.getByRole("button", { name: /: 800F$/ });
  await plug.dragTo(page.getByRole("button", { name: "RESET", exact: true }));
  await expect(plug).toBeHidden();
  await page.reload();
  await expect(page.getByRole("switch", { name: "SWITCHES bit 6" })).toBeChecked();
  await expect(plug).toBeHidden();
});

test("a tone comes out of the worklet at its pitch", async ({ bench, page }) => {
  await page.addInitScript(() => {
    const connect = AudioNode.prototype.connect;
    AudioNode.prototype.connect = function (to) {
      if (this instanceof AudioWorkletNode) {
        window.heard = connect.call(this, new AnalyserNode(this.context));
      }
      return connect.call(this, to);
    };
  });
  await bench.openProgram("machine lc80", "again: LD HL,4000\n CALL SOUND1K\n JR again\n");
  await bench.click("Run");
  const kilohertz = () => {
    const levels = new Float32Array(window.heard?.frequencyBinCount ?? 0);
    window.heard?.getFloatFrequencyData(levels);
    const bin = levels.indexOf(Math.max(...levels));
    return (bin * window.heard?.context.sampleRate) / 2000 / levels.length;
  };
  await expect.poll(() => page.evaluate(kilohertz)).toBeCloseTo(1, 1);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true });

  test("the keys are large enough to tap, and nothing is wider than the screen", async ({
    bench,
    page,
  }) => {
    await bench.openProgram("machine lc80", showing("11"));
    await bench.shows(/11$/);
    for (const name of ["ADR", "2", "1", "A", "B"]) {
      const key = page.getByRole("button", { name, exact: true });
      expect((await key.boundingBox()).height).toBeGreaterThan(44);
      await key.tap();
    }
    await bench.shows("2.1.A.b.");
    for (const pane of ["Program", "Debug", "Machine"]) {
      await bench.click(pane, page.getByRole("navigation", { name: "Panes" }));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });
});

test("by keyboard alone: the editor, the machine, and on past both", async ({ bench, page }) => {
  await bench.openProgram("machine zx81", "10 INPUT A\n20 PRINT A*2\n", "a.bas");
  await expect(bench.editor).toBeVisible();
  await page.keyboard.press("F4");
  await expect(bench.editor).toBeFocused();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("application")).toBeFocused();
  await bench.shows("%L");
  await page.keyboard.type("321\n");
  await expect(page.locator(".machine [aria-live]")).toContainText("642");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("button", { name: "Pause" })).toBeFocused();
});
