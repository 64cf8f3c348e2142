import type { InvoiceField } from "@/lib/files/fields";

export const FIELD_NAMES: Record<InvoiceField, string> = {
  number: "Number",
  issueDate: "Invoice date",
  dueDate: "Due date",
  currency: "Currency",
  seller: "Seller",
  debtor: "Debtor",
  amount: "Amount",
};
