// Runs one of the TypeScript tools beside it, which Node 18 cannot do alone.
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

await runnerImport(fileURLToPath(new URL(`${process.argv[2]}.ts`, import.meta.url)));
