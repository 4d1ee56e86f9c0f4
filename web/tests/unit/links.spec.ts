import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { fragmentOf, workOf } from "../../src/formats/link";
import { Refusal } from "../../src/library/refusal";
import { randomNumbers } from "./random";

const sample = (name) =>
  readFileSync(new URL(`../samples/${name}`, import.meta.url), "utf8").trim();
const packed = (text) => `#v1=${deflateSync(text).toString("base64url")}`;
const work = { name: "a.asm", setup: "machine lc80\n", text: " NOP\n" };

test("a link of version 1 opens whole", async () => {
  expect(await workOf(sample("link-1.txt"))).toEqual(JSON.parse(sample("work-1.json")).work);
});

test("any text comes back from its link", async () => {
  const below = randomNumbers(1);
  for (let round = 0; round < 100; round++) {
    const points = Array.from({ length: below(300) }, () => below(2) * 0x1f000 + 14 + below(0x300));
    const piece = { ...work, text: String.fromCodePoint(...points) };
    expect(await workOf(await fragmentOf(piece))).toEqual(piece);
  }
});

test("a link that is cut or changed is refused, or is the same", async () => {
  const link = sample("link-1.txt");
  const whole = await workOf(link);
  const below = randomNumbers(2);
  for (let round = 0; round < 300; round++) {
    const at = below(link.length);
    const rest = round % 2 ? "" : String.fromCharCode(33 + below(90)) + link.slice(at + 1);
    const result = await workOf(link.slice(0, at) + rest).catch((error) => error);
    expect(result instanceof Refusal ? whole : result).toEqual(whole);
  }
});

test("each limit and fault has its message", async () => {
  const below = randomNumbers(3);
  const noise = Array.from({ length: 90_000 }, () => String.fromCharCode(33 + below(90))).join("");
  await expect(fragmentOf({ ...work, text: noise })).rejects.toThrow("too large for a link");
  await expect(fragmentOf({ ...work, text: " ".repeat(1e6) })).rejects.toThrow("too large");
  await expect(workOf(packed(" ".repeat(30e6)))).rejects.toThrow("more than the limit of 1 MB");
  await expect(workOf(`#v1=${"A".repeat(64_004)}`)).rejects.toThrow("longer than the limit");
  await expect(workOf("#v2=AAAA")).rejects.toThrow("a later kit8");
  await expect(workOf(packed("[]"))).rejects.toThrow("holds no program");
  await expect(workOf(packed('{"name":"a","setup":""}'))).rejects.toThrow("no `text`");
  await expect(workOf(packed(JSON.stringify({ ...work, files: { a: "!" } })))).rejects.toThrow(
    "base 64",
  );
});

test("a name is no path", async () => {
  const piece = await workOf(packed(JSON.stringify({ ...work, name: "../x/a:1\n<b>.BAS" })));
  expect(piece.name).toBe("a1b.bas");
});
