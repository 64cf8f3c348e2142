"use client";

import type { ReactNode } from "react";
import { NotFound } from "@/components/shell/not-found";

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return (
    <NotFound title="This page could not be shown">
      {error.message} Nothing on the chain is affected.
    </NotFound>
  );
}
