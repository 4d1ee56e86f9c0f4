import { expect, showing, test } from "./bench";

const HELLO = { "hello.bas": '10 PRINT "FROM TAPE ";6*7\n' };

test("a dropped tape brings its machine, and runs", async ({ bench, shell }) => {
  const read = shell(
    { ...HELLO, "a.asm": showing("5A") },
    `kit8 convert hello.bas hello.wav; sox hello.wav -r 22050 hello.flac
     kit8 asm a.asm --machine lc80 -o a.wav; sox a.wav -r 11025 a.aiff`,
  );
  await bench.open();
  await bench.drop({ "hello.flac": read("hello.flac") });
  await bench.shows("FROM TAPE 42");
  await expect(bench.editor).toContainText('PRINT "FROM TAPE "');
  await bench.drop({ "a.aiff": read("a.aiff") });
  await bench.shows(/5A$/);
});

test("a tape that is dropped during LOAD goes through the deck", async ({ bench, page, shell }) => {
  const read = shell(HELLO, "kit8 convert hello.bas hello.wav");
  await bench.openProgram("machine zx81", '10 LOAD ""\n', "loader.bas");
  await expect(page.getByText("waits for a tape")).toBeVisible();
  await bench.drop({ "hello.wav": read("hello.wav") });
  await bench.shows("FROM TAPE 42");
  await expect(bench.editor).toContainText("LOAD");
});

for (const withTape of [false, true]) {
  test(`what BASIC saves is loaded again, ${withTape ? "from a recording" : "with no tape"}`, async ({
    bench,
    page,
  }) => {
    await bench.openProgram("machine zx81", '10 PRINT "KEPT ";6*7\n', "a.bas");
    await bench.click("Type a line");
    await bench.click("Tape");
    const enter = async (line) => {
      await page.getByLabel("A line to key in").fill(line);
      await page.keyboard.press("Enter");
    };
    if (withTape) {
      await bench.click("Record on a new tape");
    }
    await enter('SAVE "AB"');
    await expect(page.getByText("has saved AB")).toBeVisible();
    await bench.click("Dismiss");
    await bench.click("Switch off and on");
    await bench.shows(/^\s*%K$/);
    if (withTape) {
      await bench.click("Rewind");
    }
    await enter('LOAD "AB"');
    await enter("RUN");
    await bench.shows("KEPT 42");
  });
}

test("a zip, and source in UTF-16 with a file that it includes", async ({ bench, page, shell }) => {
  const source = Buffer.from(`\uFEFF; Größe\r\n INCLUDE "inc/Show.asm"\r\n`, "utf16le");
  const read = shell(
    { ...HELLO, "main.asm": source, "show.asm": showing("3C"), "readme.txt": "Have fun." },
    `kit8 convert hello.bas hello.p; zip game.zip hello.p readme.txt
     mkdir inc; mv show.asm inc; zip -r source.zip main.asm inc`,
  );
  await bench.open();
  await bench.drop({ "source.zip": read("source.zip") });
  await bench.shows(/3C$/);
  await expect(bench.editor).toContainText("Größe");
  await page.reload();
  await bench.click("Run");
  await bench.shows(/3C$/);
  await bench.drop({ "game.zip": read("game.zip") });
  await bench.shows("FROM TAPE 42");
});

test("a file that is no good is named, and the work stays", async ({ bench }) => {
  await bench.openProgram("machine lc80", showing("77"));
  const files = {
    "a.doc": "Dear all",
    "b.zip": "PK\x03\x04 torn",
    "c.wav": "RIFF",
    "d.p": "short",
    "e.k8s": "x",
  };
  for (const [name, content] of Object.entries(files)) {
    await bench.drop({ [name]: content });
    await expect(bench.alert.last()).toContainText(`${name}:`);
  }
  await expect(bench.editor).toContainText("077H");
  await bench.shows(/77$/);
});

test("the command line takes each download, and a state comes back", async ({
  bench,
  page,
  shell,
}) => {
  await bench.openProgram("machine lc80", showing("9B"));
  await bench.shows(/9b$/);
  await bench.click("Files");
  const state = await bench.download("The machine's state");
  const files = {
    "a.asm": await bench.download("Source"),
    "a.hex": await bench.download("Program (.hex)"),
    "a.wav": await bench.download("Tape sound (.wav)"),
    "a.k8s": state,
  };
  const read = shell(
    files,
    'for f in a.*; do kit8 run lc80 "$f" --built-in --headless --for 5s --print; done >shown',
  );
  expect(String(read("shown"))).toMatch(/^(.*9b\n){4}$/);
  await page.keyboard.press("Escape");
  await bench.click("ZX81");
  await bench.shows("BURN?");
  await bench.drop({ "a.k8s": state });
  await bench.shows(/9b$/);
});

test("a scanned listing has its doubts marked, until they are put right", async ({
  bench,
  page,
}) => {
  await bench.open();
  await bench.click("Files");
  await bench.click("Read a printed listing…");
  await expect(page.getByRole("textbox", { name: "Listing" })).toBeFocused();
  await page.keyboard.insertText("2000 3E01 LD A,7\n2OO2 CDC308 CALL 08C3H\n2005 C9 RET\n");
  await expect(page.locator(".cm-content .finding-doubt")).toBeVisible();
  await expect(page.getByRole("list", { name: "Findings" })).toContainText("3E 07");
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("End");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("1");
  await expect(bench.dialog).toContainText("0 doubts");
  await bench.click("Open in the editor");
  await bench.click("Run");
  await bench.shows(/01$/);
});

test("a user's ROM is used and kept, and is not in a link", async ({ bench, page }) => {
  // LDA #$E5, a store to each pair of digits, and a loop; the reset vector points at it.
  const rom = Buffer.alloc(0x800);
  rom.write("A9E58D00808D01808D02804C0BF8", "hex");
  rom.writeUInt16LE(0xf800, 0x7fc);
  await bench.openProgram("machine mikro-dask", "here: JMP here\n");
  await bench.click("Add-ons");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), bench.click("Use mine…")]);
  await chooser.setFiles({ name: "mine.rom", mimeType: "application/octet-stream", buffer: rom });
  await bench.click("Go ahead");
  await expect(page.getByRole("button", { name: "Forget mine" })).toBeVisible();
  await page.reload();
  await bench.shows("E5E5E5");
  await bench.click("Share");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/#v1=.{40,140}$/);
});
