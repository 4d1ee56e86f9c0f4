// What the session decides, as it shows in the page.
import { expect, showing, test } from "./bench";

const HELLO = { "hello.bas": '10 PRINT "FROM TAPE ";6*7\n' };

/** A ZX81 that has run this program; returns a function that keys in a line. */
async function openBasic(bench, text, setup = "machine zx81") {
  await bench.openProgram(setup, text, "a.bas");
  await bench.click("Type a line");
  return async (line) => {
    await bench.page.getByLabel("A line to key in").fill(line);
    await bench.page.keyboard.press("Enter");
  };
}

test("a file changes the machine, and the way back has the work and the memory", async ({
  bench,
  page,
  shell,
}) => {
  const read = shell(HELLO, "kit8 convert hello.bas hello.p");
  await bench.openProgram("machine lc80", showing("77"));
  await bench.shows(/77$/);
  await page.locator(".made").nth(1).click();
  await bench.drop({ "hello.p": read("hello.p") });
  await bench.shows("FROM TAPE 42");
  await expect(bench.editor).toContainText('PRINT "FROM TAPE "');
  await bench.click("Go back");
  await bench.shows(/77$/);
  await expect(bench.editor).toContainText("077H");
  await bench.click("Run");
  await expect(page.locator(".program .current-line")).toContainText("CALL DADP");

  await bench.click("Files");
  await page.getByRole("button", { name: /^hello.bas ZX81/ }).click();
  await bench.shows("FROM TAPE 42");
  await expect(bench.editor).toContainText('PRINT "FROM TAPE "');
});

test("a program that is dropped on its own machine can be undone too", async ({ bench, page }) => {
  await bench.openProgram("machine lc80", showing("77"));
  await bench.shows(/77$/);
  await bench.drop({ "other.asm": showing("88") });
  await bench.shows(/88$/);
  await bench.click("Files");
  await page.getByRole("button", { name: /^test.asm LC 80/ }).click();
  await bench.shows(/77$/);
  await expect(bench.editor).toContainText("077H");
});

test("of several programs the user chooses one", async ({ bench, shell }) => {
  const read = shell(
    { ...HELLO, "two.bas": '10 PRINT "SECOND"\n' },
    `kit8 convert hello.bas hello.wav; kit8 convert two.bas two.wav
     sox hello.wav two.wav both.wav; zip all.zip both.wav hello.wav`,
  );
  await bench.open();
  await bench.drop({ "all.zip": read("all.zip") });
  await bench.dialog.getByRole("button", { name: /^both.wav/ }).click();
  await bench.dialog.getByRole("button", { name: /TWO/ }).click();
  await bench.shows("SECOND");
});

test("a text that is no BASIC goes to the reader of listings", async ({ bench, page }) => {
  await bench.openProgram("machine lc80", showing("77"));
  await bench.drop({ "scan.txt": "2000 3E01 LD A,1\n2002 C9 RET\n" });
  await expect(bench.dialog).toContainText("3 bytes");
  await page.keyboard.press("Escape");
  await bench.shows(/77$/);
});

test("LOAD takes the program of that name, and each that was saved stays on a list", async ({
  bench,
  page,
  shell,
}) => {
  const enter = await openBasic(bench, '10 PRINT "FIRST ";1+1\n');
  await enter('SAVE "ONE"');
  await expect(page.getByText("has saved ONE")).toBeVisible();
  await enter('10 PRINT "SECOND ";2+2');
  await enter('SAVE "TWO"');
  await expect(page.getByText("has saved TWO")).toBeVisible();
  await enter('LOAD "ONE"');
  await enter("RUN");
  await bench.shows("FIRST 2");

  await enter('LOAD "THREE"');
  await expect(page.getByText(/nothing has been saved or dropped as three/)).toBeVisible();
  await bench.click("Switch off and on");
  await bench.click("Tape");
  await bench.click("Saved…");
  const two = bench.dialog.getByRole("listitem").filter({ hasText: "TWO" });
  const file = await bench.download("Download", two);
  expect(String(shell({ "a.p": file }, "kit8 convert a.p a.bas")("a.bas"))).toContain("SECOND");
  await bench.click("Put in the deck", two);
  await enter('LOAD ""');
  await enter("RUN");
  await bench.shows("SECOND 4");
});

test("lines that were typed on the machine outlast Run", async ({ bench }) => {
  const enter = await openBasic(bench, '10 PRINT "EDITOR ";1+1\n');
  await enter('20 PRINT "TYPED ";2+2');
  await enter("RUN");
  await bench.shows("TYPED 4");
  await bench.click("Run");
  await bench.click("Go back");
  await bench.shows("TYPED 4");
});

test("the browser asks before a save that was not downloaded is lost", async ({ bench, page }) => {
  const enter = await openBasic(bench, "10 PRINT 1\n");
  const asks = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await enter('SAVE "ONE"');
  await expect(page.getByText("has saved ONE")).toBeVisible();
  expect(await asks()).toBe(true);
  await bench.download("Download");
  expect(await asks()).toBe(false);
});

test("a recording outlasts the next tape", async ({ bench, page }) => {
  const enter = await openBasic(bench, '10 PRINT "KEPT ";6*7\n');
  await bench.click("Tape");
  await bench.click("Record on a new tape");
  await enter('SAVE "AB"');
  await expect(page.getByText("has saved AB")).toBeVisible();
  await bench.click("Stop the tape");
  await bench.click("Record on a new tape");
  await bench.click("Stop the tape");
  await bench.click("Switch off and on");
  await bench.click("Saved…");
  const first = bench.dialog.getByRole("listitem").filter({ hasText: "kit8-tape-1.wav" });
  expect((await bench.download("Download", first)).toString("latin1", 0, 4)).toBe("RIFF");
  await bench.click("Put in the deck", first);
  await expect(page.getByRole("group", { name: "Cassette deck" })).toContainText("kit8-tape-1.wav");
  await enter('LOAD ""');
  await enter("RUN");
  await bench.shows("KEPT 42");
});

test("the LC 80's ST with no tape keeps the program", async ({ bench, page }) => {
  await bench.openProgram("machine lc80", showing("77"));
  await bench.shows(/77$/);
  await bench.press("ST 0 0 0 1 PLUS 2 0 0 0 PLUS 2 0 0 5 EX");
  await expect(page.getByText(/has saved 0001/)).toBeVisible();
});

test("an add-on's option changes in place", async ({ bench, page }) => {
  const enter = await openBasic(bench, '10 PRINT "KEPT ";6*7\n', "machine zx81\nattach speaker");
  await bench.shows("KEPT 42");
  await bench.click("Add-ons");
  await bench.dialog.getByLabel(/^bit /).fill("3");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await enter("LIST");
  await bench.shows('PRINT "KEPT ";6*7');
  await page.reload();
  await bench.click("Add-ons");
  await expect(bench.dialog.getByLabel(/^bit /)).toHaveValue("3");
});

test("a restart is said first, and can be undone", async ({ bench, page }) => {
  const ramtop = bench.dialog.getByLabel(/^ramtop/);
  await openBasic(bench, '10 PRINT "TOP ";PEEK 16388+256*PEEK 16389\n');
  await bench.shows("TOP 32768");
  await bench.click("Add-ons");
  await ramtop.fill("30000");
  await page.keyboard.press("Enter");
  await expect(bench.dialog).toContainText("off and on, which clears its memory");
  await bench.click("Cancel");
  await expect(ramtop).toHaveValue("0");
  await bench.shows("TOP 32768");

  await ramtop.fill("30000");
  await page.keyboard.press("Enter");
  await bench.click("Go ahead");
  await expect(ramtop).toHaveValue("30000");
  await page.keyboard.press("Escape");
  await bench.click("Run");
  await bench.shows("TOP 30000");
  await bench.click("Go back");
  await bench.shows("TOP 32768");
  await bench.click("Add-ons");
  await expect(ramtop).toHaveValue("0");
});

test("the slider starts at the program's start", async ({ bench, page }) => {
  await bench.open();
  await bench.write(showing("11"));
  await bench.click("Run");
  await bench.shows(/11$/);
  await bench.click("Debug");
  await page.getByRole("slider").fill("0");
  await expect(page.locator(".program .current-line")).toContainText("011H");
});

test("Shift+F10 keeps the recorded future", async ({ bench, page }) => {
  await openBasic(bench, "10 LET N=1\n20 LET N=N+1\n30 GOTO 20\n");
  await bench.click("Debug");
  await bench.click("Pause", bench.debugger);
  const slider = page.getByRole("slider");
  await slider.fill("500");
  await page.getByRole("application").focus();
  await page.keyboard.press("Shift+F10");
  await page.keyboard.press("Shift+F10");
  await page.keyboard.press("F10");
  expect(Number(await slider.inputValue())).toBeLessThan(600);
});

test("a stopped ZX81 shows the dots of what it has printed", async ({ bench, page }) => {
  const inkedColumns = () =>
    page.locator(".stage canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const dots = new Uint32Array(data.buffer);
      const inked = dots.keys().filter((at) => dots[at] !== dots[0]);
      // The canvas is drawn at a size that suits the room.
      return new Set(inked.map((at) => at % canvas.width)).size / canvas.width;
    });
  await openBasic(bench, '10 PRINT "DONE"\n20 GOTO 20\n');
  await bench.shows("DONE");
  await expect.poll(inkedColumns).toBeGreaterThan(0);
  await page.waitForTimeout(300);
  const running = await inkedColumns();
  await page.locator(".made").nth(1).click();
  await bench.click("Run");
  await expect(page.locator(".explanation")).toContainText(/GOTO|line 20/i);
  await expect.poll(inkedColumns).toBe(running);
});

test("Alt and Shift count in either order on the MZ-80K", async ({ bench, page }) => {
  await bench.openProgram("machine mz80k", "");
  await bench.shows("*");
  await page.getByRole("application").focus();
  for (const keys of ["Alt+Shift+KeyQ", "Shift+Alt+KeyQ", "Alt+KeyQ", "KeyZ"]) {
    await page.keyboard.press(keys);
  }
  await bench.shows("*││🭴Z");
});

test("a drifting stick does not release the game pad's cross", async ({ bench, page }) => {
  await page.addInitScript(() => {
    window.pad = { buttons: Array.from({ length: 16 }, () => ({ pressed: false })), axes: [0, 0] };
    navigator.getGamepads = () => [null, window.pad];
  });
  await openBasic(bench, '10 PRINT AT 0,0;"KEY ";CODE INKEY$;"  "\n20 GOTO 10\n');
  await bench.shows("KEY 0");
  await page.evaluate(() => {
    dispatchEvent(new Event("gamepadconnected"));
    window.pad.buttons[14].pressed = true;
  });
  await bench.shows("KEY 33");
  await page.evaluate(() => window.pad.axes.splice(0, 2, 0.1, -0.05));
  await page.waitForTimeout(600);
  expect(await bench.display.textContent()).toContain("KEY 33");
  await page.evaluate(() => {
    window.pad.buttons[14].pressed = false;
    window.pad.axes[0] = 1;
  });
  await bench.shows("KEY 36");
});
