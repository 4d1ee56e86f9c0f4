// Runs one of the TypeScript tools beside it, which Node 20 cannot do alone.
import { runnerImport } from "vite";

await runnerImport(`${import.meta.dirname}/${process.argv[2]}.ts`);
