const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { kit8, session, sums } = require("./editor.js");

for (const machine of Object.keys(sums)) {
  session(`${machine}: steps and runs both ways`, async (editor) => {
    const entry = await editor.openSum(machine);
    assert.deepEqual([entry.frames[0].source.path, entry.line], [editor.source.path, 3]);
    assert.equal((await editor.ask("threads")).threads.length, 1);
    const lines = [];
    for (const step of ["next", "next", "next", "stepBack", "stepIn", "next"]) {
      lines.push((await editor.go(step)).line);
    }
    assert.deepEqual(lines, [4, 5, 6, 5, 9, 10]);
    const inside = await editor.go("next");
    assert.deepEqual(
      inside.frames.slice(0, 2).map(({ name, line }) => `${name}:${line}`),
      ["plus:11", "again:5"],
    );
    assert.equal((await editor.go("stepOut")).line, 6);

    const [, done] = await editor.breakAt({ line: 10, condition: "A == 5" }, { line: 7 });
    assert.equal((await editor.go("continue")).line, 10);
    assert.deepEqual((await editor.go("continue")).hitBreakpointIds, [done.id]);
    assert.equal(await editor.number("[total]"), 6);
    const back = await editor.go("reverseContinue");
    assert.deepEqual([back.reason, back.line], ["breakpoint", 10]);
    assert.equal(await editor.number("[total]"), 3);

    const writer = await editor.stopAfter(() => editor.command("who total"));
    assert.match(writer.description, /last to write .*: 00 to 03/);
    assert.equal(writer.line, 10);
    assert.equal((await editor.variables("Registers")).A.value, "0x03");
  });
}

session("steps by instruction within a macro's line", async (editor) => {
  await editor.openSum("mikro-dask");
  const fine = { granularity: "instruction" };
  const lines = [];
  for (const step of ["next", "next", "next", "stepIn", "stepIn", "next", "stepIn", "next"]) {
    lines.push((await editor.go(step, fine)).line);
  }
  assert.deepEqual(lines, [4, 5, 6, 5, 9, 9, 9, 10]);
  const { frames } = await editor.go("stepBack", fine);
  assert.equal(Number(frames[0].instructionPointerReference), await editor.number("plus + 3"));
});

session("pauses, and runs back to the start of the history", async (editor) => {
  await editor.openSum("lc80", { args: ["--speed", "1"] });
  await editor.ask("continue", { threadId: 1 });
  while ((await editor.number("[total]")) !== 6);
  assert.equal((await editor.go("pause")).reason, "pause");
  assert.equal((await editor.go("reverseContinue")).reason, "start of history");
  assert.match(editor.output, /goes back no further/);
});

session("commands that move give the events of a move, and others do not", async (editor) => {
  await editor.openSum();
  const eventsOf = async (line) => {
    editor.events = [];
    await editor.command(line);
    await editor.ask("threads");
    return editor.events.map(({ event, body }) => `${event} ${body.reason ?? ""}`.trim());
  };
  editor.events = [];
  assert.equal((await editor.stopAfter(() => editor.command("until plus"))).line, 9);
  assert.deepEqual(
    editor.events.map(({ event }) => event),
    ["continued", "stopped"],
  );
  assert.deepEqual(await eventsOf("set A 7"), ["invalidated"]);
  assert.deepEqual(await eventsOf("set PC done"), ["stopped goto"]);
  assert.deepEqual(await eventsOf("back 30t"), ["stopped goto"]);
  await editor.breakAt({ line: 10 });
  assert.deepEqual(await eventsOf("delete"), ["breakpoint removed", "invalidated"]);
  await assert.rejects(editor.command("stpe"), /did you mean `step`/);
});

const basic = `10 LET S=0
20 FOR I=1 TO 3

30 GOSUB 100
40 NEXT I
50 PRINT "SUM ";S
60 STOP
100 LET S=S+I/2
110 LET A$="OK"
120 RETURN
`;

session("ZX81 BASIC goes by its lines", async (editor) => {
  assert.equal((await editor.open("sum.bas", basic)).line, 1);
  const lines = [];
  for (const step of ["next", "next", "next", "stepBack", "stepIn", "stepOut"]) {
    lines.push((await editor.go(step)).line);
  }
  assert.deepEqual(lines, [2, 4, 5, 4, 8, 5]);
  const [, moved] = await editor.breakAt(
    { line: 9, condition: "I = 2" },
    { line: 3, logMessage: "{A$} {S}" },
  );
  assert.equal(moved.line, 4);
  const { frames } = await editor.go("continue");
  assert.deepEqual(
    frames.map(({ name, line }) => `${name}:${line}`),
    ["line 110:9", "line 30:4"],
  );
  assert.equal(editor.output, '"OK" 0.5\n');
  assert.equal((await editor.variables("BASIC variables")).S.value, "1.5");
  assert.equal(await editor.evaluate("S * 3", "hover"), "4.5");
  assert.match((await editor.variables("System variables")).PPC.value, /^110 /);
  assert.match(await editor.set("System variables", "SEED", "513"), /^513 \(0201\)/);

  await editor.breakAt();
  assert.equal((await editor.go("continue")).reason, "end");
  assert.equal((await editor.variables("Display"))["row 00"].value, "SUM 3");
  await editor.watch({ variablesReference: await editor.scope("BASIC variables"), name: "S" });
  assert.equal((await editor.go("reverseContinue")).line, 8);
  assert.equal(await editor.evaluate("S"), "1.5");
});

session("BASIC that comes with no text is shown as a listing", async (editor) => {
  const program = `${editor.folder}/sum.p`;
  execFileSync(kit8, ["convert", editor.write("sum.bas", basic), program], { stdio: "pipe" });
  await editor.load({ program, stopOnEntry: true });
  editor.source = (await editor.go("configurationDone")).frames[0].source;
  const { content } = await editor.ask("source", { source: editor.source, sourceReference: 0 });
  const line = 1 + content.split("\n").findIndex((text) => text.includes("RETURN"));
  await editor.breakAt({ line });
  const stop = await editor.go("continue");
  assert.deepEqual([stop.frames[0].name, stop.line], ["line 120", line]);
});

session("the level follows the breakpoint, from BASIC to machine code and back", async (editor) => {
  await editor.open("call.bas", "10 POKE 30000,201\n20 LET A=USR 30000\n30 PRINT A\n");
  await editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "#30000" }, { name: "30" }] });
  assert.equal((await editor.go("continue")).frames[0].name, "7530");
  assert.equal((await editor.go("continue")).frames[0].name, "line 30");
});
