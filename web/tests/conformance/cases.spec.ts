// The scenarios that `kit8 test` runs natively, on the WebAssembly build under Node.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { loadKit8, root } from "../../tools/node";

const own = join(root, "tests/conformance");
const books = process.env.KIT8_CASES ?? "";

function scenariosIn(folder) {
  return readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".k8"));
}

async function allPass(folder, paths) {
  const kit8 = await loadKit8();
  const failures = paths.flatMap(
    (path) => kit8.run_scenario(join(folder, path)).failure?.text ?? [],
  );
  console.log(`${folder}: ${paths.length - failures.length} of ${paths.length}`);
  expect(paths.length).toBeGreaterThan(0);
  expect(failures).toEqual([]);
}

for (const machine of readdirSync(own)) {
  test(`the cases of ${machine}`, () =>
    allPass(join(own, machine), scenariosIn(join(own, machine))));

  test(`the books' programs for ${machine}`, async () => {
    test.skip(!books || !existsSync(books), "they are not beside this tree");
    const paths = scenariosIn(join(books, machine));
    await allPass(
      join(books, machine),
      paths.filter((path) => !existsSync(join(own, machine, path))),
    );
  });
}
