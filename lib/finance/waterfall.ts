/** How much of `cash` each tranche gets, most senior first. */
export function waterfall(faces: readonly bigint[], cash: bigint): bigint[] {
  let left = cash;
  return faces.map((face) => {
    const share = left < face ? left : face;
    left -= share;
    return share;
  });
}
