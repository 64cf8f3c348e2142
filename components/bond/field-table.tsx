import type { ReactNode } from "react";
import type { Address } from "viem";
import { Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { readFields } from "@/lib/chain/instruments/bond-class";
import { useChainQuery } from "@/lib/hooks/queries";

/** A series' ERC-3475 fields as the contract gives them, or the class's if `nonceId` is zero. */
export function FieldTable({
  book,
  classId,
  nonceId,
}: {
  book: Address;
  classId: bigint;
  nonceId: bigint;
}): ReactNode {
  const fields = useChainQuery(["fields", book, classId, nonceId], (client) =>
    readFields(client, book, classId, nonceId),
  );
  return (
    <Loaded query={fields}>
      {(rows) => (
        <Table
          label={nonceId === 0n ? "Class metadata" : "Series metadata"}
          rows={rows}
          rowKey={({ id }) => id}
          columns={[
            { name: "Field", cell: ({ title }) => <span className="font-medium">{title}</span> },
            { name: "Id", cell: ({ id }) => id },
            { name: "Type", cell: ({ type }) => type },
            {
              name: "Meaning",
              cell: ({ description, custom }) => (
                <span className="text-muted">
                  {description || (custom && "Added by the issuer")}
                </span>
              ),
            },
            {
              name: "Value",
              right: true,
              cell: ({ value }) => (
                <span className="font-mono text-[0.8125rem] whitespace-pre-wrap wrap-anywhere">
                  {String(value)}
                </span>
              ),
            },
          ]}
        />
      )}
    </Loaded>
  );
}
