import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Units } from "@/components/ui/values";
import type { Addition } from "@/lib/bundle/fill";
import { positionName } from "@/lib/instruments";
import { positionKey } from "@/lib/assets";

export interface Picks {
  rows: readonly Addition[];
  chosen: Addition[];
  /** How many more the bundle takes. */
  room: number;
  choose: (rows: readonly Addition[]) => void;
}

function keyOf(row: Addition): string {
  return `${positionKey(row)}/${row.arrived}`;
}

/** With `allAtFirst`, as many as fit are ticked until the user says otherwise. */
export function usePicks(rows: readonly Addition[], room: number, allAtFirst = false): Picks {
  const [ticked, setTicked] = useState<readonly string[]>();
  const chosen = ticked
    ? rows.filter((row) => ticked.includes(keyOf(row)))
    : rows.slice(0, allAtFirst ? room : 0);
  return { rows, chosen, room, choose: (some) => setTicked(some.map(keyOf)) };
}

export function PositionPicker({ picks }: { picks: Picks }): ReactNode {
  const { rows, chosen, room, choose } = picks;
  const fitting = rows.slice(0, room);
  return (
    <div role="group" aria-label="Positions" className="flex flex-col gap-2">
      {fitting.length > 1 && (
        <Checkbox
          checked={fitting.every((row) => chosen.includes(row))}
          onChange={(checked) => choose(checked ? fitting : [])}
        >
          {rows.length > room ? `Select the first ${room}` : "Select all"}
        </Checkbox>
      )}
      <ul className="max-h-80 divide-y overflow-y-auto border-y text-sm">
        {rows.map((row) => (
          <li
            key={keyOf(row)}
            className="flex flex-wrap justify-between gap-x-4 py-2 wrap-anywhere"
          >
            <Checkbox
              checked={chosen.includes(row)}
              onChange={(checked) =>
                choose(checked ? [...chosen, row] : chosen.filter((other) => other !== row))
              }
            >
              {`${positionName(row, row.part)}${row.arrived ? " (sent to its account)" : ""}`}
            </Checkbox>
            <span className="ml-auto">
              <Units units={row.units} of={row} />
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
