import type { ReactNode } from "react";
import type { IssuerRef } from "@/lib/chain/actions/issuing";
import type { IssuerSettings } from "@/lib/hooks/issuer-settings";

export interface IssuerTabProps {
  issuer: IssuerRef;
  settings: IssuerSettings;
  /** Agents can do less than the admin. */
  isAdmin: boolean;
}

/** How one thing stands, with the button that changes it. */
export function Setting({
  action,
  children,
}: {
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="panel flex flex-wrap items-center justify-between gap-3 px-4 py-3 text-sm">
      <p className="min-w-0 flex-1 basis-64">{children}</p>
      {action}
    </div>
  );
}
