import assert from "node:assert/strict";

/** The JSON in a data URI. */
export async function jsonOf(uri) {
  assert.match(await uri, /^data:application\/json;/);
  return (await fetch(await uri)).json();
}
