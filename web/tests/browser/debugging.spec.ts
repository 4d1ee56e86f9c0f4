import { expect, test } from "./bench";

const COUNTING =
  "        LD B,3\nloop:   INC C\n        LD (2100H),BC\n        DJNZ loop\n        HALT\n";

test("edit, break and step back", async ({ bench, page }) => {
  const register = (name) => bench.debugger.getByRole("textbox", { name, exact: true });
  const currentLine = page.locator(".program .current-line");
  await bench.open();
  await bench.write(COUNTING.replace("DJNZ loop", "DJNZ lop"));
  await expect(page.locator(".verdict")).toContainText(/Line 4.*did you mean loop/);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("lop");
  await bench.write(COUNTING);
  await expect(page.locator(".made").nth(3)).toHaveText("200710 F913/8");

  await page.locator(".made").nth(3).click();
  await page.keyboard.press("F9");
  await expect(currentLine).toContainText("DJNZ");
  await expect(register("B")).toHaveValue("03");
  await expect(page.locator(".explanation")).toContainText("B becomes 02");
  await page.keyboard.press("F10");
  await expect(currentLine).toContainText("INC C");
  await expect(page.locator(".registers .changed")).toContainText(["B", "PC"]);
  await page.keyboard.press("F8");
  await expect(currentLine).toContainText("DJNZ");
  await expect(register("B")).toHaveValue("02");
  await bench.click("Step back");
  await expect(currentLine).toContainText("LD (2100H)");
  await bench.click("Back to a breakpoint");
  await expect(register("B")).toHaveValue("03");

  await bench.click("Memory");
  await page.getByLabel("Go to an address").fill("2101");
  await page.keyboard.press("Enter");
  await expect(page.locator(".dump [aria-pressed=true]")).toHaveText("03");
  await bench.click("Who wrote it?");
  await expect(currentLine).toContainText("LD (2100H)");
});

test("the analyser, the chips, the firmware's source and the slider", async ({ bench, page }) => {
  await bench.openProgram("machine lc80", "again: LD HL,4000\n CALL SOUND1K\n JR again\n");
  await bench.click("Debug");
  await bench.click("Commands");
  await page.getByRole("textbox", { name: "Command" }).fill("break SOUND1K");
  await page.keyboard.press("Enter");
  await bench.click("Fast forward");
  await bench.click("Continue", bench.debugger);
  await bench.click("CPU");
  await expect(page.locator(".stack")).toContainText("firmware/lc80/sound.asm");
  await bench.click("Analyser");
  await expect(page.getByRole("img", { name: /OUT changes (19|20)\d times/ })).toBeVisible();
  await page.getByLabel("Add an expression").fill("SP");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("img", { name: /^SP changes/ })).toBeVisible();
  await bench.click("Chips");
  await expect(bench.debugger).toContainText("CTC");
  await page.getByRole("slider").fill("0");
  await bench.click("CPU");
  await expect(bench.debugger.getByRole("textbox", { name: "PC" })).toHaveValue("2000");
});

test("BASIC stops at a line, shows its variables, and goes back", async ({ bench, page }) => {
  const variables = page.getByRole("region", { name: "The program's variables" });
  await bench.openProgram("machine zx81", "10 LET N=6\n20 LET N=N*7\n30 PRINT N\n", "a.bas");
  await bench.shows("42");
  await page.locator(".made").nth(2).click();
  await bench.click("Run");
  await expect(variables).toContainText("N42");
  await page.keyboard.press("Shift+F10");
  await expect(variables).toContainText("N6");
  await bench.write("10 PRINT (1\n");
  await expect(page.locator(".verdict")).toContainText("Line 1");
});

test("a lesson is failed with a hint, and then finished", async ({ bench, page }) => {
  const lesson = page.getByRole("region", { name: "Lesson" });
  await bench.open();
  await bench.click("Course");
  await bench.click("Keying it in");
  await bench.click("Check my program");
  await expect(lesson).toContainText(/Not yet.*should be C0FF.*Expected display "C0FF\?\?", saw/);
  await bench.write(" LD DE,0C0FFH\n CALL ADRSDP\n LD A,0EEH\n CALL DADP\n RET\n");
  await bench.click("Check my program");
  await lesson.getByRole("button", { name: /^Next/ }).click();
  await expect(lesson).toContainText("lesson 3 of");
  await page.reload();
  await bench.click("Course");
  await bench.click("Keying it in done");
  await expect(bench.editor).toContainText("0C0FFH");
});

test("a breakpoint works inside a macro, and `break :N` means the editor's text", async ({
  bench,
  page,
}) => {
  const currentLine = page.locator(".program .current-line");
  const text =
    "twice:  MACRO\n INC C\n INC D\n ENDM\nagain:  twice\n CALL DADP\n INC E\n JR again\n";
  const command = async (line) => {
    await page.getByRole("textbox", { name: "Command" }).fill(line);
    await page.keyboard.press("Enter");
  };
  await bench.openProgram("machine lc80", text);
  await bench.editor.getByText("INC").nth(1).click();
  await page.keyboard.press("Control+b");
  await bench.click("Run");
  await expect(currentLine).toContainText(/INC D|twice/);
  await bench.click("Commands");
  await command("break DADP");
  await bench.click("Continue", bench.debugger);
  await expect(currentLine).toContainText("CALL DADP");
  await command("break :7");
  await bench.click("Continue", bench.debugger);
  await expect(currentLine).toContainText("INC E");
});

test("the analyser takes a signal with a hyphen in its name", async ({ bench, page }) => {
  await bench.openProgram("machine mikro-dask stage=switchboard\nattach decoder", "");
  await bench.click("Debug");
  await bench.click("Pause", bench.debugger);
  await bench.click("Analyser");
  await page.getByLabel("Add an expression").fill("signal.DECODER-LEDS");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("img", { name: /DECODER-LEDS changes/ })).toBeVisible();
});
