import type { Address } from "viem";

export const SANDBOX_CHAIN_ID = 31337;

export interface SandboxAccount {
  id: string;
  role: "Issuer" | "Debtor" | "Investor";
  /** An invented company. */
  name: string;
  address: Address;
}

/** Hardhat's public test accounts 1 to 6, for which the sandbox chain signs. Account 0 deploys. */
export const SANDBOX_ACCOUNTS = [
  {
    id: "northwind",
    role: "Issuer",
    name: "Northwind Freight",
    address: "0x70997970C51812dc3A010C7d01b50e0d17dc79C8",
  },
  {
    id: "solvane",
    role: "Issuer",
    name: "Solvane Energy",
    address: "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC",
  },
  {
    id: "marlowe",
    role: "Debtor",
    name: "Marlowe Stores",
    address: "0x90F79bf6EB2c4f870365E785982E1f101E93b906",
  },
  {
    id: "alder",
    role: "Investor",
    name: "Alder Pension Fund",
    address: "0x15d34AAf54267DB7D7c367839AAf71A00a2C6A65",
  },
  {
    id: "birch",
    role: "Investor",
    name: "Birch Lane Capital",
    address: "0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc",
  },
  {
    id: "cedar",
    role: "Investor",
    name: "Cedar Mutual",
    address: "0x976EA74026E726554dB657fA54763abd0C3a0aa9",
  },
] as const satisfies readonly SandboxAccount[];
