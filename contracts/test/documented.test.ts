import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { artifacts } from "hardhat";
import { allArtifacts } from "./support/expect";

/** Each standard has a text of its own, and the rest are no part of the product's interface. */
const LEFT_OUT = /^contracts\/(standards|sandbox|test)\//;

async function publicFunctionsOf({ contractName, inputSourceName, buildInfoId }, outputs) {
  const path = await artifacts.getBuildInfoOutputPath(buildInfoId);
  outputs[path] ??= JSON.parse(readFileSync(path, "utf8")).output;
  const { contractKind, nodes } = outputs[path].sources[inputSourceName].ast.nodes.find(
    ({ nodeType, name }) => nodeType === "ContractDefinition" && name === contractName,
  );
  if (contractKind === "library") return [];
  return nodes.filter((node) => node.kind === "function" && node.functionSelector);
}

/** The tags that a function's comment lacks. One that implements another may leave them to it. */
function missingTags({ baseFunctions, documentation, parameters, returnParameters }) {
  const text = documentation?.text ?? "";
  if (baseFunctions && (text === "" || text.includes("@inheritdoc"))) return [];
  const returnsDescribed = text.split("@return ").length - 1;
  return [
    ...parameters.parameters
      .filter(({ name }) => name !== "" && !text.includes(`@param ${name} `))
      .map(({ name }) => `@param ${name}`),
    ...returnParameters.parameters.slice(returnsDescribed).map(() => "@return"),
  ];
}

describe("the contracts' comments", () => {
  it("describe every parameter and return value of every public function", async () => {
    const outputs = {};
    const missing = {};
    for (const artifact of allArtifacts.filter(({ sourceName }) => !LEFT_OUT.test(sourceName))) {
      for (const node of await publicFunctionsOf(artifact, outputs))
        (missing[`${artifact.contractName}.${node.name}`] ??= []).push(...missingTags(node));
    }
    for (const name of ["IBook.pay", "BondBook.putOn", "Market.quote"])
      assert.ok(name in missing, `${name} was not checked`);
    assert.deepEqual(
      Object.entries(missing).filter(([, tags]) => tags.length > 0),
      [],
    );
  });
});
