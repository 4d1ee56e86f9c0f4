// An editor for the tests: the real client, on programs in a folder of its own.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const kit8 = process.env.KIT8 ?? path.resolve(__dirname, "../../../build/kit8");

const z80 = (origin) => `; Adds 3, 2 and 1.
        ORG     ${origin}
start:  LD      B,3
        XOR     A
again:  CALL    plus
        DJNZ    again
done:   JR      done

plus:   ADD     A,B
        LD      (total),A
        RET
total:  DB      0
`;

// These have the same lines, so that one test fits all machines.
const sums = {
  lc80: z80("2000H"),
  mz80k: z80("1200H"),
  zx81: z80("16514"),
  "mikro-dask": `        INCLUDE "macros.asm"
        ORG     $0200
start:  LDX     #3
        LDA     #0
again:  JSR     plus
        BNE     again
done:   JMP     done

plus:   ADD_X
        STA     total
        LEAVE
total:  DB      0
`,
};

const macros = `ADD_X   MACRO
        STX     $00
        CLC
        ADC     $00
        ENDM
LEAVE   MACRO
        DEX
        RTS
        ENDM
`;

class Editor extends DebugClient {
  constructor(display) {
    super(kit8, "dap", "kit8", { env: { ...process.env, DISPLAY: display ?? "" } }, true);
    this.defaultTimeout = 60000;
    this.folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "kit8-dap-")));
    this.output = "";
    this.events = [];
    this.on("output", ({ body }) => {
      this.output += body.output;
    });
    for (const name of ["stopped", "continued", "breakpoint", "invalidated", "terminated"]) {
      this.on(name, (event) => this.events.push(event));
    }
  }

  write(name, text) {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return file;
  }

  async ask(command, args) {
    return (await this.send(command, args)).body;
  }

  /** Launches, but leaves the configuration open. */
  async load(configuration) {
    await this.ask("initialize", { adapterID: "kit8", supportsInvalidatedEvent: true });
    await Promise.all([
      this.waitForEvent("initialized"),
      this.ask("launch", { cwd: this.folder, ...configuration }),
    ]);
  }

  /** Launches a program, and waits at its start. */
  async open(name, text, configuration) {
    this.source = { path: this.write(name, text) };
    await this.load({ program: name, stopOnEntry: true, ...configuration });
    const stop = await this.go("configurationDone");
    assert.equal(stop.reason, "entry");
    return stop;
  }

  openSum(machine = "lc80", configuration = {}) {
    this.write("macros.asm", macros);
    return this.open("sum.asm", sums[machine], { machine, ...configuration });
  }

  /** Does something, and gives the stop that follows, with its frames and its line. */
  async stopAfter(action) {
    const [{ body }] = await Promise.all([this.waitForEvent("stopped"), action()]);
    const { stackFrames: frames } = await this.ask("stackTrace", { threadId: body.threadId });
    return { ...body, frames, line: frames[0].line };
  }

  go(command, args) {
    return this.stopAfter(() => this.ask(command, { threadId: 1, ...args }));
  }

  async evaluate(expression, context = "watch") {
    return (await this.ask("evaluate", { expression, context })).result;
  }

  command(line) {
    return this.evaluate(line, "repl");
  }

  async number(expression) {
    return Number.parseInt(await this.evaluate(expression), 16);
  }

  async breakAt(...breakpoints) {
    return (await this.ask("setBreakpoints", { source: this.source, breakpoints })).breakpoints;
  }

  async watch(what, more) {
    const { dataId, description } = await this.ask("dataBreakpointInfo", what);
    assert.ok(dataId, description);
    const { breakpoints } = await this.ask("setDataBreakpoints", {
      breakpoints: [{ dataId, ...more }],
    });
    assert.ok(breakpoints[0].verified, breakpoints[0].message);
    return dataId;
  }

  async scope(name) {
    const { scopes } = await this.ask("scopes", { frameId: 1 });
    return scopes.find((scope) => scope.name === name)?.variablesReference;
  }

  async variables(name) {
    const { variables } = await this.ask("variables", {
      variablesReference: typeof name === "string" ? await this.scope(name) : name,
    });
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  async set(scope, name, value) {
    const variablesReference = await this.scope(scope);
    return (await this.ask("setVariable", { variablesReference, name, value })).value;
  }
}

/** A test in which kit8 must also end by itself and with status 0, as the sanitizers tell by it. */
function session(name, body, { display, skip } = {}) {
  test(name, { timeout: 120000, skip }, async () => {
    const editor = new Editor(display);
    await editor.start();
    const adapter = editor._adapterProcess;
    const exit = once(adapter, "exit");
    try {
      await Promise.race([
        body(editor),
        exit.then(([status]) => assert.fail(`kit8 ended early, with status ${status}`)),
      ]);
      await editor.disconnectRequest();
      assert.deepEqual(await exit, [0, null]);
    } finally {
      adapter.kill();
      fs.rmSync(editor.folder, { recursive: true });
    }
  });
}

module.exports = { kit8, session, sums };
