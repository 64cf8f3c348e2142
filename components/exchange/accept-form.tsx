import type { ReactNode } from "react";
import { useAccount } from "wagmi";
import { useTransaction } from "@/components/transaction/transaction-provider";
import { AmountField } from "@/components/ui/amount-field";
import { Button } from "@/components/ui/button";
import { Form, useDraft } from "@/components/ui/form";
import { Facts, Section } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { ConnectButton } from "@/components/wallet/wallet-button";
import type { HoldingState } from "@/lib/chain/holdings";
import { accept } from "@/lib/exchange/accept";
import { describeLocked, describeReturn } from "@/lib/exchange/facts";
import type { Exchange } from "@/lib/exchange/reads";
import { handingStep } from "@/lib/exchange/rules";
import { formatMoney, min, sum } from "@/lib/finance/money";
import { useAppConfig } from "@/lib/hooks/config";
import { amountText, parseAmountUpTo } from "@/lib/input/amount";
import { Problems } from "@/lib/input/problems";
import { unitOf } from "@/lib/instruments";
import { unitsLeft } from "@/lib/offering/reads";

interface AcceptProps {
  exchange: Exchange;
  /** The viewer's positions in the old asset, once they are read. */
  held: readonly HoldingState[] | undefined;
  handedIn: bigint;
}

export function AcceptForm({ exchange, held, handedIn }: AcceptProps): ReactNode {
  const config = useAppConfig();
  const { address } = useAccount();
  if (address && (!held || (held.length === 0 && handedIn > 0n))) return null;
  const [free, left] = [sum((held ?? []).map(({ movable }) => movable)), unitsLeft(exchange)];
  return (
    <Section title="Accept">
      {describeLocked(config, exchange, held ?? []).map((reason) => (
        <Notice key={reason} tone="warn">
          {reason}
        </Notice>
      ))}
      {!address && (
        <div className="panel flex flex-wrap items-center justify-between gap-3 px-4 py-3">
          <p>To accept, connect the wallet that holds the old asset.</p>
          <ConnectButton />
        </div>
      )}
      {held?.length === 0 && <Notice>This account holds none of the old asset.</Notice>}
      {left === 0n && (
        <Notice>The offer is full. Room comes free only if someone withdraws.</Notice>
      )}
      {free > 0n && left > 0n && (
        // After each acceptance it starts again, from what is then left.
        <UnitsForm key={`${handedIn} ${free}`} {...{ exchange, handedIn, free }} />
      )}
    </Section>
  );
}

function UnitsForm({
  exchange,
  handedIn,
  free,
}: Omit<AcceptProps, "held"> & { free: bigint }): ReactNode {
  const { asset, newAsset, terms } = exchange;
  const config = useAppConfig();
  const start = useTransaction();
  const unit = unitOf(config, asset);
  const room = min(free, unitsLeft(exchange));
  const limit = room === free ? "You can hand in" : "The offer has room for";
  const step = handingStep(newAsset, terms.unitsRate);
  const over = (handedIn + room) % step;
  const fitting = over < room ? room - over : room;
  const [draft, form] = useDraft(() => ({ units: amountText(fitting, unit.decimals) }));
  const problems = new Problems();
  const units = problems.read("units", () => parseAmountUpTo(draft.units, unit, room, limit));
  return (
    <Form
      form={form}
      problems={problems.byField}
      onSubmit={() => units !== undefined && start(accept(exchange, units))}
      className="panel gap-4 p-4"
    >
      <AmountField name="units" label="To hand in" currency={unit} most={room} limit={limit} />
      {over > 0n && (
        <p className="text-sm text-muted">
          The new asset cannot be held in just any amount, so hand in a multiple of{" "}
          {formatMoney(step, unit)}.
        </p>
      )}
      {units !== undefined && (
        <Facts
          rows={[
            [
              handedIn > 0n ? "You get in all" : "You get",
              describeReturn(config, exchange, handedIn + units),
            ],
          ]}
        />
      )}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <Button type="submit" look="primary">
          Accept
        </Button>
        <p className="min-w-48 flex-1 text-sm text-muted">
          Your units wait in escrow and go on earning for you. You get them back if the exchange
          does not go ahead.
        </p>
      </div>
    </Form>
  );
}
