import { expect, test } from "@playwright/test";
import { zipSync } from "fflate";
import { unpackZip } from "../../src/formats/zip";

const byte = Uint8Array.of(1);

test("folders and what macOS adds are left out", () => {
  const zip = zipSync({ b: { "x.p": byte }, "a.p": byte, __MACOSX: { "._a.p": byte } });
  expect(unpackZip(zip).map(([path]) => path)).toEqual(["a.p", "b/x.p"]);
});

test("an archive that says it is too large is refused before it is unpacked", () => {
  const zip = Buffer.from(zipSync({ "a.p": new Uint8Array(1000) }, { level: 0 }));
  const SIZE_IN_DIRECTORY = 24;
  zip.writeUInt32LE(1 << 30, zip.indexOf("PK\x01\x02") + SIZE_IN_DIRECTORY);
  expect(() => unpackZip(zip)).toThrow("an archive may hold");
});
