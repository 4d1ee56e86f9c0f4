const assert = require("node:assert/strict");
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { test } = require("node:test");
const { kit8, session, sums } = require("./editor.js");

session("a launch that fails says why, and another may follow", async (editor) => {
  const program = editor.write("bad.asm", " ORG 2000H\n LD A,nothing\n JR 3000H\n");
  const fails = (configuration, message) =>
    assert.rejects(editor.ask("launch", configuration), message);
  await fails({ machine: "lc80", program }, /^Error: \/.*bad\.asm:2:7: error: .*nothing/);
  assert.match(editor.output, /bad\.asm:3:\d+: error: JR/);
  await fails({ program }, /give `machine` in the launch configuration; choose from/);
  await fails({ machine: "lc81" }, /lc80/);
  await fails({ machine: "lc80", program: "/none.asm" }, /none\.asm: cannot read/);
  await fails({ machine: "lc80", cwd: program }, /`cwd`/);
  await fails({ machine: "lc80", args: ["--tty"] }, /no terminal/);
  await fails({ machine: "lc80", args: ["--sped"] }, /unknown option `--sped`/);
  await fails({ machine: "lc80", args: [1] }, /array of strings/);
  await fails({ machine: "lc80", args: Array(300).fill("--print") }, /at most 256 words/);
  await fails({ machine: 80 }, /`machine` must be a string/);
  await fails({}, /needs a `program`/);
  await assert.rejects(editor.ask("next"), /nothing is launched/);
  await assert.rejects(editor.ask("attach"), /does not know the request `attach`/);
  await editor.openSum();
  await assert.rejects(editor.breakAt({ line: "3" }), /breakpoint 1: `line` must be/);
});

session("restarts with the new source and the same breakpoints", async (editor) => {
  await editor.openSum();
  await editor.breakAt({ line: 7 });
  editor.write("sum.asm", sums.lc80.replace("B,3", "B,4").replace("2000H", "2100H"));
  assert.equal((await editor.go("restart")).reason, "entry");
  assert.equal((await editor.go("continue")).line, 7);
  assert.equal(await editor.number("[total]"), 10);
  editor.write("sum.asm", " NONSENSE 1\n");
  await assert.rejects(editor.ask("restart"), /sum\.asm:1:/);
  assert.equal(editor.events.at(-1).event, "terminated");
});

session("with --watch, saving the file starts it again", async (editor) => {
  await editor.openSum("lc80", { args: ["--watch", "--speed", "max"] });
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "done" }] });
  const saved = sums.lc80.replace("XOR     A", "LD A,10H");
  assert.equal((await editor.stopAfter(() => editor.write("sum.asm", saved))).reason, "entry");
  assert.equal((await editor.go("continue")).line, 7);
  assert.equal(await editor.number("A"), 0x16);
});

session("takes symbols and options, and ends as they say", async (editor) => {
  editor.write("show.asm", " ORG 2000H\n LD A,42H\nshow: CALL 08C3H\n RET\n");
  const assemble = "asm show.asm --machine lc80 -o show.hex --symbols names.txt";
  execFileSync(kit8, assemble.split(" "), { cwd: editor.folder, stdio: "pipe" });
  await editor.load({
    machine: "lc80",
    program: "show.hex",
    symbols: "names.txt",
    headless: true,
    noDebug: true,
    args: ["--for", "10s", "--print", "--save-state", "end.k8s"],
  });
  assert.equal(await editor.number("show"), 0x2002);
  await Promise.all([editor.waitForEvent("terminated"), editor.ask("configurationDone")]);
  assert.match(editor.output, /4\.?2/);

  await editor.load({ program: "end.k8s", stopOnEntry: true });
  await editor.go("configurationDone");
  assert.match(await editor.command("where"), /10 s after power-on/);
  await Promise.all([editor.waitForEvent("terminated"), editor.ask("terminate")]);
});

session(
  "the window runs beside the editor, and moves the machine too",
  async (editor) => {
    const xdotool = (words) => execFileSync("xdotool", words, { encoding: "utf8" }).trim();
    await editor.openSum();
    await editor.breakAt({ line: 7 });
    const window = xdotool(["search", "--sync", "--onlyvisible", "--name", " - kit8$"]);
    xdotool(["windowfocus", "--sync", window, "sleep", "0.3"]);
    editor.events = [];
    assert.equal((await editor.stopAfter(() => xdotool(["key", "F2"]))).line, 7);
    assert.equal(editor.events.at(-1).body.reason, "breakpoint");
  },
  { display: process.env.DISPLAY, skip: !process.env.DISPLAY },
);

test("bad input gets a response, or a reason and status 1", () => {
  const framed = (text) => `Content-Length: ${text.length}\r\n\r\n${text}`;
  const run = (input) => spawnSync(kit8, ["dap"], { input, encoding: "utf8" });
  const answered = run(["{", "{}", '{"seq":7,"command":"threads"}'].map(framed).join(""));
  const responses = answered.stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  assert.deepEqual(
    responses.map(JSON.parse).map(({ request_seq, success }) => [request_seq, success]),
    [
      [0, false],
      [0, false],
      [7, true],
    ],
  );
  assert.equal(answered.status, 0);
  for (const [input, reason] of [
    ["Content-Length: 2000000\r\n\r\n", /limit of 1 MB/],
    ["Content-Length: 20\r\n\r\n{", /ends within a message/],
  ]) {
    const { status, stdout, stderr } = run(input);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, reason);
  }
});

test("the manual has each attribute that the extension offers", () => {
  const manual = fs.readFileSync(`${__dirname}/../../../docs/editors.md`, "utf8");
  const [{ configurationAttributes }] = require("../package.json").contributes.debuggers;
  for (const name of Object.keys(configurationAttributes.launch.properties)) {
    assert.ok(manual.includes(`| \`${name}\` |`), name);
  }
});
