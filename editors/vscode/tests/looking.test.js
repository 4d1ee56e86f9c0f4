const assert = require("node:assert/strict");
const { session } = require("./editor.js");

session("shows and sets registers and flags, and shows the chips", async (editor) => {
  await editor.openSum();
  assert.equal(await editor.set("Registers", "HL", "total + 1"), "0x2010");
  assert.equal(await editor.set("Registers", "C", "0xDE"), "0xDE");
  assert.equal(await editor.set("Flags", "C", "1"), "1");
  assert.equal(await editor.number("C + CF"), 0xdf);
  assert.equal((await editor.variables("Registers")).HL.memoryReference, "0x2010");
  await assert.rejects(editor.set("Registers", "A", "100"), /from 0 to FF/);
  await assert.rejects(editor.set("Signals", "PA", "1"), /`input`/);
  assert.equal(await editor.scope("BASIC variables"), undefined);

  let shown = "";
  for (const chip of Object.values(await editor.variables("Chips"))) {
    const lines = Object.values(await editor.variables(chip.variablesReference));
    shown += `${chip.name}\n${lines.map(({ name, value }) => `${name} ${value}\n`).join("")}`;
  }
  assert.deepEqual(shown.trim().split(/\s+/), (await editor.command("chips")).split(/\s+/));
});

session("evaluates and completes", async (editor) => {
  await editor.openSum();
  assert.match(await editor.evaluate("start", "hover"), /^2000 .* which holds 06$/);
  await assert.rejects(editor.evaluate("ADD", "hover"), /no name/);
  await assert.rejects(editor.evaluate("1 +"), /expected a value/);
  assert.match(await editor.command("help"), /rcontinue/);
  assert.deepEqual((await editor.ask("completions", { text: "p [tot]", column: 7 })).targets, [
    { label: "total", start: 4, length: 3 },
  ]);
});

session("reads and writes memory", async (editor) => {
  await editor.openSum();
  const read = (memoryReference, count, offset) =>
    editor.ask("readMemory", { memoryReference, count, offset });
  const write = (memoryReference, data, allowPartial) =>
    editor.ask("writeMemory", { memoryReference, data, allowPartial });
  for (const bytes of [[0xde], [0xbc, 0xff], [1, 2, 3], [0xfb, 0xef, 0xbe, 0]]) {
    const data = Buffer.from(bytes).toString("base64");
    assert.equal((await write("0x2100", data)).bytesWritten, bytes.length);
    assert.equal(await editor.number("[2100]"), bytes[0]);
    assert.equal((await read("0x2000", bytes.length, 0x100)).data, data);
  }
  const end = await read("0xFFFE", 2 ** 30);
  assert.deepEqual([atob(end.data).length, end.unreadableBytes], [2, 2 ** 30 - 2]);
  await assert.rejects(write("0x0000", "AA=="), /RAM/);
  await assert.rejects(write("0x2100", "A!"), /Base64/);
  await assert.rejects(read("here", 1), /no address/);

  const last = (await read("0xFFFF", 1)).data;
  await assert.rejects(write("0xFFFF", "EiM="));
  assert.equal((await read("0xFFFF", 1)).data, last);
});

session("disassembles with symbols and lines, and never wraps round", async (editor) => {
  await editor.openSum();
  const list = async (memoryReference, instructionOffset, instructionCount) =>
    (await editor.ask("disassemble", { memoryReference, instructionOffset, instructionCount }))
      .instructions;
  const [before, call] = await list("0x2003", -1, 2);
  assert.equal(before.address, "0x2002");
  assert.deepEqual(call, {
    address: "0x2003",
    instructionBytes: "CD 0A 20",
    instruction: "CALL plus",
    symbol: "again",
    location: { name: "sum.asm", path: editor.source.path },
    line: 5,
  });
  for (const edge of ["0x0000", "0xFFFF"]) {
    const all = await list(edge, -200, 400);
    assert.deepEqual([all.length, all[200].address], [400, edge]);
    assert.ok(all.every(({ address }, i) => i === 0 || +address > +all[i - 1].address));
  }
  await assert.rejects(list("0x0000", 0, 5000), /at most 4096/);
});
