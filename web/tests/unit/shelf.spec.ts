import { webcrypto } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { Shelf } from "../../src/formats/shelf";

// Node 18 lacks this global of the browser's.
globalThis.crypto ??= webcrypto;

function storage(entries = {}) {
  const map = new Map(Object.entries(entries));
  return {
    get length() {
      return map.size;
    },
    key: (index) => [...map.keys()][index],
    getItem: (key) => map.get(key) ?? null,
    setItem: (key, value) => map.set(key, value),
    removeItem: (key) => map.delete(key),
  };
}

const sample = readFileSync(new URL("../samples/work-1.json", import.meta.url), "utf8");
const { version, ...kept } = JSON.parse(sample);
const key = `kit8/work/${kept.id}`;

test("work of version 1 opens whole", () => {
  const shelf = new Shelf(storage({ [key]: sample }), storage({ "kit8/tab": sample }));
  expect(version).toBe(1);
  expect(shelf.list()).toEqual([kept]);
  expect(shelf.ofTab()).toEqual(kept);
});

test("the second of two tabs saves a copy, and goes on with that", () => {
  const shared = storage({ [key]: sample });
  const [first, second] = [new Shelf(shared, storage()), new Shelf(shared, storage())];
  expect(first.save(kept, { ...kept.work, text: "first" }).id).toBe(kept.id);
  const copy = second.save(kept, { ...kept.work, text: "second" });
  expect(second.save(copy, { ...kept.work, text: "third" }).id).toBe(copy.id);
  expect(
    first
      .list()
      .map(({ work }) => work.text)
      .sort(),
  ).toEqual(["first", "third"]);
});

test("what is damaged or of a later version is not listed, and not overwritten", () => {
  const later = JSON.stringify({ ...kept, version: 2 });
  const shared = storage({ [key]: later, "kit8/work/torn": sample.slice(0, 40) });
  const shelf = new Shelf(shared, storage());
  expect(shelf.list()).toEqual([]);
  shelf.save(kept, kept.work);
  expect(shared.getItem(key)).toBe(later);
});
