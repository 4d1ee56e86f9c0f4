import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import license from "rollup-plugin-license";
import { defineConfig, type Plugin } from "vite";

const build = fileURLToPath(new URL("../build", import.meta.url));
const site = join(build, "web");

/** Tells the service worker what the site consists of. */
function listFilesForOffline(): Plugin {
  return {
    name: "list-files-for-offline",
    closeBundle() {
      const worker = join(site, "offline.js");
      const paths = readdirSync(site, { recursive: true, encoding: "utf8" })
        .map((name) => join(site, name))
        .filter((path) => path !== worker && statSync(path).isFile())
        .sort();
      const hash = paths.reduce(
        (sum, path) => sum.update(readFileSync(path)),
        createHash("sha256"),
      );
      const files = paths.map((path) => `./${relative(site, path)}`.replace("index.html", ""));
      const facts = JSON.stringify({ version: hash.digest("hex").slice(0, 16), files });
      writeFileSync(worker, `const SITE = ${facts};\n${readFileSync(worker, "utf8")}`);
    },
  };
}

export default defineConfig({
  base: "./",
  resolve: { alias: { "@wasm": join(build, "wasm") } },
  plugins: [{ ...listFilesForOffline(), apply: "build" }],
  preview: { host: "127.0.0.1" },
  worker: { format: "es" },
  build: {
    outDir: site,
    emptyOutDir: true,
    assetsInlineLimit: 0,
    target: ["chrome123", "firefox120", "safari17.5"],
    rollupOptions: {
      plugins: [license({ thirdParty: { output: join(site, "licences.txt") } })],
      input: { page: "index.html", offline: "src/offline.ts" },
      output: {
        entryFileNames: ({ name }) =>
          name === "offline" ? "offline.js" : "assets/[name]-[hash].js",
      },
    },
  },
});
