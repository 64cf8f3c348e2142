import type { Metadata } from "next";

export { InvoiceForm as default } from "@/components/invoice/invoice-form";

export const metadata: Metadata = { title: "Issue an invoice" };
