import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { AmountField } from "@/components/ui/amount-field";
import { Button } from "@/components/ui/button";
import { Form, useDraft } from "@/components/ui/form";
import { Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { ConnectButton } from "@/components/wallet/wallet-button";
import type { Asset } from "@/lib/chain/asset";
import { formatMoney, min } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { useSubscription } from "@/lib/hooks/offerings";
import { Problems } from "@/lib/input/problems";
import { INSTRUMENTS, unitOf } from "@/lib/instruments";
import { parseOfferedUnits } from "@/lib/offering/form";
import { type Offering, unitsLeft } from "@/lib/offering/reads";
import { costOf } from "@/lib/offering/rules";
import { subscribe } from "@/lib/offering/subscribe";
import { Payback } from "./payback";

/** One field, which says what a sum would cost and pay back, with or without a wallet. */
export function SubscribeForm({ offering }: { offering: Offering<Asset> }): ReactNode {
  const { asset, terms } = offering;
  const unit = unitOf(useAppConfig(), asset);
  const start = useTransaction();
  const { address } = useAccount();
  const { units: held = 0n, paid = 0n } = useSubscription(offering).data ?? {};
  const [draft, form] = useDraft(() => ({ units: "" }));
  // A new form for each subscription, which does not call its empty field a problem.
  const [made, setMade] = useState(0);
  function clear(): void {
    form.reset();
    setMade(made + 1);
  }

  const left = unitsLeft(offering);
  const room = min(left, terms.most - held);
  const limit = room === left ? "What is left is" : "The most for one investor leaves you";
  const problems = new Problems();
  const units = problems.read("units", () =>
    parseOfferedUnits(draft.units, { asset, unit }, room, limit),
  );
  if (units !== undefined && units < left && held + units < terms.least)
    problems.add("units", `The least for one investor is ${formatMoney(terms.least, unit)}.`);

  return (
    <Section title="Subscribe">
      {room === 0n ? (
        <Notice>
          {left === 0n
            ? "It is fully subscribed. Units come free only if a subscriber withdraws."
            : "You have subscribed for the most that one investor can."}
        </Notice>
      ) : (
        <Form
          key={made}
          form={form}
          problems={problems.byField}
          onSubmit={() =>
            units !== undefined && address && start(subscribe(offering, units), clear)
          }
          className="panel gap-4 p-4"
        >
          <AmountField
            name="units"
            label={
              INSTRUMENTS[asset.kind].unit ? "Shares" : asset.hasTable ? "Original face" : "Face"
            }
            currency={unit}
            most={room}
            limit={limit}
          />
          {units !== undefined && (
            <Payback asset={asset} units={units} cost={costOf(held + units, terms.price) - paid} />
          )}
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
            {address ? (
              <Button type="submit" look="primary">
                Subscribe
              </Button>
            ) : (
              <ConnectButton />
            )}
            <p className="min-w-48 flex-1 text-sm text-muted">
              Your cash waits in escrow, and you get all of it back if the offering does not go
              ahead.
            </p>
          </div>
        </Form>
      )}
    </Section>
  );
}
