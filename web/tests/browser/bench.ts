// The built site, served on loopback under a path of its own, and how a user works it.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { preview } from "vite";
import { fragmentOf } from "../../src/formats/link";
import { root } from "../../tools/node";

export async function serve() {
  const server = await preview({ root: `${root}web`, base: "/class/8b/", preview: { port: 0 } });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

export class Bench {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.display = page.getByRole("region", { name: "Display" });
    this.editor = page.getByRole("textbox", { name: /^Program/ });
    this.debugger = page.getByRole("region", { name: "Debugger" });
    this.dialog = page.getByRole("dialog");
    this.alert = page.getByRole("alert");
  }

  async open(fragment = "") {
    await this.page.goto(this.url + fragment);
    await expect(this.display).toBeAttached();
  }

  async openProgram(setup, text, name = "test.asm") {
    await this.open(await fragmentOf({ name, setup, text }));
  }

  click(name, within = this.page) {
    return within.getByRole("button", { name, exact: true }).click();
  }

  /** On the panel, with the mouse. */
  async press(keys) {
    for (const key of keys.split(" ")) {
      await this.click(key, this.page.getByRole("application"));
    }
  }

  async write(text) {
    await this.editor.click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  shows(text) {
    return expect(this.display).toContainText(text);
  }

  async drop(files) {
    const given = Object.entries(files).map(([name, bytes]) => [
      name,
      Buffer.from(bytes).toString("base64"),
    ]);
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, content] of entries) {
        transfer.items.add(new File([Uint8Array.fromBase64(content)], name));
      }
      return transfer;
    }, given);
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  async download(button, within = this.page) {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.click(button, within),
    ]);
    return readFileSync(await file.path());
  }
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern
    async ({}, use) => {
      const site = await serve();
      await use(site);
      await site.close();
    },
    { scope: "worker" },
  ],
  serviceWorkers: "block",

  /** Every test also fails on an error in the page, and on a request to anywhere else. */
  async bench({ page, site }, use) {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("request", (request) => {
      const isOwn = /^(blob:|http:\/\/127\.0\.0\.1:\d+\/class\/8b\/)/.test(request.url());
      return isOwn || faults.push(request.url());
    });
    await use(new Bench(page, site.url));
    expect(faults).toEqual([]);
  },

  /** Runs shell commands, with the native `kit8`, on some files; returns a reader of the results. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern
  async shell({}, use, info) {
    const cwd = info.outputPath();
    mkdirSync(cwd, { recursive: true });
    await use((files, script) => {
      for (const [name, content] of Object.entries(files)) {
        writeFileSync(`${cwd}/${name}`, content);
      }
      const env = { PATH: `${root}build:${process.env.PATH}` };
      execFileSync("sh", ["-ec", script], { cwd, env, stdio: "pipe" });
      return (name) => readFileSync(`${cwd}/${name}`);
    });
  },
});

export { expect };

/** For the LC 80: puts a byte into the right two digits. */
export const showing = (byte) => `        LD A,0${byte}H\n        CALL DADP\n        RET\n`;
