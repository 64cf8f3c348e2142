import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { Button } from "@/components/ui/button";
import { CONTROL, OptionList } from "@/components/ui/control";
import { TextField } from "@/components/ui/fields";
import { Form, useDraft } from "@/components/ui/form";
import { Indexed } from "@/components/ui/states";
import { HexValue } from "@/components/ui/values";
import { ConnectButton } from "@/components/wallet/wallet-button";
import { registerIssuer } from "@/lib/chain/actions/register";
import { describeRoles } from "@/lib/chain/roles";
import type { OwnIssuers } from "@/lib/hooks/issuers";
import { shortAddress } from "@/lib/input/address";
import { Problems } from "@/lib/input/problems";
import { parseText, TEXT_LIMITS } from "@/lib/input/text";
import { CarryOver } from "./carry-over";

/** Who is issuing: it asks for a wallet, then for a registration or a carry-over, and names the issuer. */
export function IssuerPanel({
  issuers: { query, issuer, passage, choose, agentRoles },
}: {
  issuers: OwnIssuers;
}): ReactNode {
  const account = useAccount().address;
  if (!account) {
    return (
      <div className="panel flex flex-wrap items-center justify-between gap-3 px-4 py-3">
        <p>You can draft without a wallet. To issue, connect one.</p>
        <ConnectButton />
      </div>
    );
  }
  return (
    <Indexed
      query={query}
      empty={<Registration title="Register as an issuer first" />}
      skeleton="h-12"
    >
      {({ items }) => (
        <div className="flex flex-col gap-3">
          <div className="panel flex flex-wrap items-center gap-x-2 gap-y-1 px-4 py-3">
            <span className="text-muted">Acting for</span>
            {items.length > 1 ? (
              <select
                aria-label="Issuer"
                value={issuer?.address}
                onChange={({ target }) => choose(target.value)}
                className={`${CONTROL} max-w-sm`}
              >
                <OptionList
                  options={items.map(({ address, name }) => [
                    address,
                    `${name} (${shortAddress(address)})`,
                  ])}
                />
              </select>
            ) : (
              <strong className="font-medium wrap-anywhere">{issuer?.name}</strong>
            )}
            {issuer && <HexValue value={issuer.address} name="issuer's address" />}
            {agentRoles.length > 0 && (
              <span className="text-muted">
                as an agent. Your roles: {describeRoles(agentRoles)}.
              </span>
            )}
          </div>
          {issuer && passage && <CarryOver {...{ issuer, passage, account }} />}
          {/* An issuer carries over once, so this admin would otherwise depend on the other for good. */}
          {passage?.from.admin === account && passage.to?.roles.length === 0 && (
            <Registration title="Or register a separate issuer" />
          )}
        </div>
      )}
    </Indexed>
  );
}

function Registration({ title }: { title: string }): ReactNode {
  const start = useTransaction();
  const [draft, form] = useDraft(() => ({ name: "" }));
  const problems = new Problems();
  const name =
    problems.read("name", () =>
      parseText(draft.name, TEXT_LIMITS.name, "your organisation's name"),
    ) ?? "";
  return (
    <Form
      form={form}
      problems={problems.byField}
      onSubmit={() => start(registerIssuer(name))}
      className="panel gap-3 p-4 sm:p-5"
    >
      <h2 className="font-serif text-xl">{title}</h2>
      <div className="grid max-w-xl items-start gap-2 sm:grid-cols-[1fr_auto]">
        <TextField
          name="name"
          label="Issuer's name"
          hint="It stands on every certificate, beside your address. Nobody verifies it."
        />
        <Button type="submit" look="primary" className="sm:mt-6">
          Register
        </Button>
      </div>
    </Form>
  );
}
