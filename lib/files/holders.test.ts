import { expect, test } from "vitest";
import { xlsxOf } from "../../e2e/support/files";
import { readHolders } from "./holders";
import { openFile } from "./open";
import { bytesOf } from "./test/support";

const A = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const B = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC";

async function holdersOf(file) {
  const { rows, problems } = readHolders(await openFile(bytesOf(file)));
  return [
    ...rows.map(({ address, amount }) => `${address} ${amount}`),
    ...problems.map(({ row, message }) => `${row}: ${message}`),
  ];
}

test.each([
  `Cap table\n\nNo,Name,Wallet,Shares,Share %\n1,Acme,${A},"1,000",99\n2,Bolt,${B},2.5,1\nTotal,,,"1,002.5",100`,
  `Anteile;Adresse\n1.000;${A}\n2,5;${B.toLowerCase()}`,
  `${A} 1000\n${B} 2.5`,
  xlsxOf([
    ["Address", "Value"],
    [A, 1000],
    [B, 2.5],
  ]),
])("reads allocation %#", async (file) => {
  expect(await holdersOf(file)).toEqual([`${A} 1000`, `${B} 2.5`]);
});

test.each([
  `${A}\n${B}\n${A}`,
  `${A}, ${B}`,
  `Name,Address\nAcme,${A}\nBolt,${B}`,
  xlsxOf([
    ["Address", "Percent"],
    [A, 60],
    [B, 40],
  ]),
])("reads list %# as addresses alone, each once", async (file) => {
  expect(await holdersOf(file)).toEqual([`${A} null`, `${B} null`]);
});

test.each([
  [`${A},1\n${A},2`, /^2: .*repeated: row 1/],
  [`${A},1\n${B.replace("C44", "c44")},2`, /^2: .*checksum/],
  [`Address,Amount\nacme.eth,1\n${A},1`, /^2: .*not an address/],
  [`${A},0`, /above zero/],
  [`${A};1,000`, /ambiguous/],
  [`Address,Amount\n${A},1,000`, /split a value/],
  [`${A},1,2`, /column 2 or 3/],
  [
    xlsxOf([
      ["Address", "Share"],
      [A, { value: 0.25, format: "0%" }],
    ]),
    /“25%” is not a number/,
  ],
  ["Name\nAcme", /no addresses/],
])("names the problem in file %#", async (file, reason) => {
  expect((await holdersOf(file)).at(-1)).toMatch(reason);
});
