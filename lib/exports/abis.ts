// "scrip/abis". Users depend on every name here.
export {
  bondBookAbi,
  bundleAccountAbi,
  bundlesAbi,
  claimerAbi,
  deedMirrorAbi,
  exchangesAbi,
  invoiceBookAbi,
  issuerAbi,
  marketAbi,
  noteBookAbi,
  offeringsAbi,
  registryAbi,
  shareTokenAbi,
} from "../chain/generated/whole-abis";
export { errorsAbi } from "../chain/generated/whole-abis";
