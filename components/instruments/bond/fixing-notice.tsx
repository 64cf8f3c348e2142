import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { ActionDialog } from "@/components/transaction/action-dialog";
import { Button } from "@/components/ui/button";
import { NumberField } from "@/components/ui/fields";
import { useDraft } from "@/components/ui/form";
import { Facts } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { splitSeriesId } from "@/lib/assets";
import type { AssetLabel } from "@/lib/chain/asset";
import { formatDay } from "@/lib/finance/day";
import { formatPpm, PPM } from "@/lib/finance/money";
import { useToday } from "@/lib/hooks/heads";
import { useChainQuery } from "@/lib/hooks/queries";
import { parsePercent } from "@/lib/input/number";
import { Problems } from "@/lib/input/problems";
import { readFields } from "@/lib/instruments/bond/classes";
import { fixRate } from "@/lib/instruments/bond/fix-rate";
import { fixedRate, type Fixing, readFixing } from "@/lib/instruments/bond/fixing";
import { RATE_INDEX } from "@/lib/instruments/bond/table-terms";

/** Tells a series' rate agent of a rate that it can fix today. */
export function FixingNotice({ asset }: { asset: AssetLabel }): ReactNode {
  const [open, setOpen] = useState<Fixing>();
  const [today, { address }] = [useToday(), useAccount()];
  const { data: fixing } = useChainQuery(
    ["fixing", asset.book, asset.id],
    async (client) => (await readFixing(client, asset)) ?? null,
  );
  return (
    <>
      {fixing && fixing.agent === address && fixing.first <= today && (
        <Notice tone="warn">
          <p>
            The rate from {formatDay(fixing.start)} is waiting for you. Fix it by{" "}
            {formatDay(fixing.start - 1)}, or {formatPpm(fixing.lastRatePpm)} stands.
          </p>
          <Button size="small" className="mt-2" onClick={() => setOpen(fixing)}>
            Fix the rate
          </Button>
        </Notice>
      )}
      {open && <FixingDialog asset={asset} fixing={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}

function FixingDialog({
  asset,
  fixing: { row, start, end, floating },
  onClose,
}: {
  asset: AssetLabel;
  fixing: Fixing;
  onClose: () => void;
}): ReactNode {
  const [draft, form] = useDraft(() => ({ index: "" }));
  const problems = new Problems();
  const index = problems.read("index", () => parsePercent(draft.index, -PPM, PPM));
  const { marginPpm, floorPpm, capPpm } = floating;
  const followed = useChainQuery(["rate index", asset.book, asset.id], (client) =>
    readFields(client, asset.book, ...splitSeriesId(asset.id)),
  ).data?.find(({ title }) => title === RATE_INDEX.label)?.value;
  return (
    <ActionDialog
      title="Fix the rate"
      description={`For ${formatDay(start)} to ${formatDay(end)}. A margin of ${formatPpm(marginPpm)} is added, and the rate is kept from ${formatPpm(floorPpm)} to ${formatPpm(capPpm)}.`}
      {...{ form, problems, onClose }}
      action={index === undefined ? undefined : fixRate(asset, row, index)}
    >
      {typeof followed === "string" && <Facts rows={[["Index to follow", followed]]} />}
      <NumberField
        name="index"
        label="Index"
        suffix="%"
        // A phone's keypad for decimals has no minus.
        inputMode="text"
        hint={
          index === undefined
            ? "A year, without the margin. It may be below zero."
            : `That makes the rate ${formatPpm(fixedRate(floating, index))}.`
        }
      />
    </ActionDialog>
  );
}
