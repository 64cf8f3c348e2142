import { min } from "./money";

/** How much of `cash` each tranche gets, most senior first. */
export function waterfall(faces: readonly bigint[], cash: bigint): bigint[] {
  let left = cash;
  return faces.map((face) => {
    const share = min(left, face);
    left -= share;
    return share;
  });
}
