// What the flow needs only once something is reviewed or followed. Pages fetch it then, as one piece.
export { checkDues } from "./dues";
export { advance, recheck } from "./follow";
export { fitStep } from "./lists";
export { prepare, simulate } from "./run";
