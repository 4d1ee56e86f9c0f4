const assert = require("node:assert/strict");
const fs = require("node:fs");
const { session, sums } = require("./editor.js");

session("a breakpoint on the first instruction stops it, through a link too", async (editor) => {
  const path = `${editor.folder}/link.asm`;
  fs.symlinkSync(editor.write("sum.asm", sums.lc80), path);
  await editor.hitBreakpoint(
    { machine: "lc80", program: `${editor.folder}/sum.asm` },
    { path, line: 1 },
    { path: `${editor.folder}/sum.asm`, line: 3 },
    { line: 3 },
  );
});

session("those that cannot be set say why", async (editor) => {
  await editor.openSum();
  const told = await editor.breakAt(
    { line: 12 },
    { line: 4, condition: "totl > 1" },
    { line: 4, hitCondition: "often" },
    ...Array(300).fill({ line: 5 }),
  );
  assert.match(told[0].message, /no code from line 12 on/);
  assert.match(told[1].message, /did you mean `total`/);
  assert.match(told[2].message, /no hit count/);
  assert.match(told.at(-1).message, /at most 256/);
  assert.equal(told.filter(({ verified }) => verified).length, 253);
});

session("counts hits, and logs without ending a step", async (editor) => {
  await editor.openSum();
  await editor.breakAt(
    { line: 9, logMessage: "adding {B} to {A}" },
    { line: 10, hitCondition: "3" },
  );
  await editor.go("next");
  await editor.go("next");
  assert.equal((await editor.go("next")).line, 6);
  assert.equal((await editor.go("continue")).line, 10);
  assert.equal(await editor.number("B"), 1);
  assert.equal((await editor.go("reverseContinue")).line, 10);
  assert.equal(editor.output, "adding 03 to 00\nadding 02 to 03\nadding 01 to 05\n");
});

session("stops at functions and instructions", async (editor) => {
  await editor.openSum();
  const { breakpoints } = await editor.ask("setFunctionBreakpoints", {
    breakpoints: [{ name: "plus", condition: "B == 2" }],
  });
  assert.equal(breakpoints[0].line, 9);
  await editor.ask("setInstructionBreakpoints", {
    breakpoints: [{ instructionReference: "0x2000", offset: 8 }],
  });
  assert.equal((await editor.go("continue")).reason, "function breakpoint");
  assert.equal(await editor.number("B"), 2);
  const stop = await editor.go("continue");
  assert.deepEqual([stop.reason, stop.line], ["instruction breakpoint", 7]);
});

session("watches memory, a port and a signal", async (editor) => {
  await editor.open(
    "ports.asm",
    ` ORG 2000H
      LD HL,cell
      LD A,(HL)
      INC (HL)
      LD A,0FH
      OUT (0FAH),A
      LD A,55H
      OUT (0F8H),A
      JR $
cell: DB 7
`,
    { machine: "lc80" },
  );
  await editor.watch({ name: "[cell]" }, { accessType: "read" });
  assert.match((await editor.go("continue")).description, /was read: 07/);
  await editor.watch({ variablesReference: await editor.scope("Registers"), name: "HL" });
  const written = await editor.go("continue");
  assert.deepEqual([written.reason, written.line], ["data breakpoint", 5]);
  await editor.watch({ name: "port 0FA" });
  assert.match((await editor.go("continue")).description, /Port FA was written: 0F/);
  await editor.watch(
    { variablesReference: await editor.scope("Signals"), name: "PA" },
    { condition: "PA == 55" },
  );
  assert.equal((await editor.go("continue")).line, 9);
  assert.equal(await editor.watch({ name: "0x200E", asAddress: true, bytes: 4 }), "0x200E..0x2011");
  assert.equal((await editor.go("reverseContinue")).line, 4);
  assert.equal((await editor.ask("dataBreakpointInfo", { name: "nothing" })).dataId, null);
});

session("stops in an included file and in the firmware's source", async (editor) => {
  const path = editor.write("lib/show.asm", "show: LD A,42H\n CALL 08C3H\n RET\n");
  await editor.open("src/main.asm", ' ORG 2000H\n CALL show\n JR $\n INCLUDE "../lib/show.asm"\n', {
    machine: "lc80",
  });
  await editor.ask("setBreakpoints", { source: { path }, breakpoints: [{ line: 2 }] });
  assert.equal((await editor.go("continue")).frames[0].source.path, path);
  const { source, line } = (await editor.go("stepIn")).frames[0];
  assert.equal(source.origin, "built-in firmware");
  const { content } = await editor.ask("source", { sourceReference: source.sourceReference });
  assert.equal(content, fs.readFileSync(`${__dirname}/../../../${source.path}`, "utf8"));
  const { sources } = await editor.ask("loadedSources");
  assert.deepEqual(
    sources.filter(({ name }) => name === source.name),
    [source],
  );

  await editor.go("reverseContinue");
  await editor.ask("setBreakpoints", {
    source: { sourceReference: source.sourceReference },
    breakpoints: [{ line }],
  });
  const stop = await editor.go("continue");
  assert.deepEqual([stop.reason, stop.line, stop.frames.length], ["breakpoint", line, 3]);
});

session("a breakpoint in a macro of another file stops in every expansion", async (editor) => {
  const path = editor.write("bump.inc", "bump MACRO pair\n NOP\n INC pair\n ENDM\n");
  await editor.open("bumps.asm", ' INCLUDE "bump.inc"\n DI\n bump DE\n bump HL\n HALT\n', {
    machine: "lc80",
  });
  const { breakpoints } = await editor.ask("setBreakpoints", {
    source: { path },
    breakpoints: [{ line: 3 }],
  });
  assert.equal(breakpoints[0].line, 3);
  assert.ok(breakpoints[0].instructionReference);
  for (const address of [0x2002, 0x2004]) {
    const stop = await editor.go("continue");
    assert.equal(stop.reason, "breakpoint");
    assert.equal(stop.frames[0].source.path, path);
    assert.equal(stop.line, 3);
    assert.equal(await editor.number("PC"), address);
  }
});

for (const name of ["count.b81", "count.txt"]) {
  session(`a breakpoint works in ${name}`, async (editor) => {
    await editor.open(name, "10 LET A=1\n\n20 LET A=A+1\n30 STOP\n");
    const [told] = await editor.breakAt({ line: 2 });
    assert.equal(told.line, 3);
    const stop = await editor.go("continue");
    assert.equal(stop.frames[0].source.path, editor.source.path);
    assert.equal(stop.line, 3);
  });
}
