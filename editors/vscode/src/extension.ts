// Tells VS Code where kit8 is, and gives it the moves that the protocol has no request for.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";

function kit8Path(): string {
  return vscode.workspace.getConfiguration("kit8").get("path", "kit8");
}

async function ask(...words: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(kit8Path(), words)).stdout;
  } catch (cause) {
    throw new Error(`Cannot run \`${kit8Path()}\`. Put its whole path in the setting kit8.path.`, {
      cause,
    });
  }
}

async function pickMachine(): Promise<string | undefined> {
  const machines = [...(await ask("machines")).matchAll(/^(\S+) +(.*)$/gm)].map(
    ([, label = "", description]) => ({ label, description }),
  );
  return (await vscode.window.showQuickPick(machines, { title: "Run it on which machine?" }))
    ?.label;
}

/** With no launch.json, F5 debugs the file that is open. */
function resolveDebugConfiguration(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): vscode.DebugConfiguration {
  const cwd = folder?.uri.fsPath;
  if (given.type) {
    return { cwd, ...given };
  }
  const program = vscode.window.activeTextEditor?.document.fileName;
  return {
    ...given,
    type: "kit8",
    request: "launch",
    name: "kit8",
    program,
    machine: /\.(bas|b81|txt)$/i.test(program ?? "") ? undefined : `\${command:pickMachine}`,
    stopOnEntry: !given.noDebug,
    cwd,
  };
}

async function command(line: string): Promise<void> {
  await vscode.debug.activeDebugSession?.customRequest("evaluate", {
    expression: line,
    context: "repl",
  });
}

async function goToWriter(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const range = editor?.selection.isEmpty
    ? editor.document.getWordRangeAtPosition(editor.selection.active)
    : editor?.selection;
  const address = await vscode.window.showInputBox({
    title: "Go back to the last write of which byte?",
    value: range && editor?.document.getText(range),
  });
  if (address) {
    await command(`who ${address}`);
  }
}

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory("kit8", {
      async createDebugAdapterDescriptor() {
        await ask("--version");
        return new vscode.DebugAdapterExecutable(kit8Path(), ["dap"]);
      },
    }),
    vscode.debug.registerDebugConfigurationProvider("kit8", { resolveDebugConfiguration }),
    vscode.commands.registerCommand("kit8.pickMachine", pickMachine),
    vscode.commands.registerCommand("kit8.stepBackInto", () => command("rstep")),
    vscode.commands.registerCommand("kit8.stepBackOut", () => command("rfinish")),
    vscode.commands.registerCommand("kit8.who", goToWriter),
  );
}
