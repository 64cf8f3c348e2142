"use client";

import clsx from "clsx";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useAccount } from "wagmi";
import { PageHeader } from "@/components/ui/layout";
import { Empty, Indexed } from "@/components/ui/states";
import { Pager, Table } from "@/components/ui/table";
import { ConnectButton } from "@/components/wallet/wallet-button";
import { useToday } from "@/lib/hooks/heads";
import { useTasks } from "@/lib/hooks/tasks";
import { PAGE_SIZE } from "@/lib/index/schemas";
import type { Task } from "@/lib/tasks/task";
import { describeWhen, TASK_NAMES, taskHref } from "@/lib/tasks/words";

export function TasksPage(): ReactNode {
  const { address } = useAccount();
  return (
    <>
      <PageHeader title="What needs me">
        What this account has to do or can decide, the most urgent first.
      </PageHeader>
      {address ? (
        <TaskList key={address} />
      ) : (
        <Empty title="No wallet is connected">
          Connect one to see what needs it.
          <ConnectButton />
        </Empty>
      )}
    </>
  );
}

function TaskList(): ReactNode {
  const [page, setPage] = useState(0);
  const empty = (
    <Empty title="Nothing needs you today">
      Payments, rate fixings, puts, offers, recoveries and requests show here when they do.
    </Empty>
  );
  return (
    <Indexed query={useTasks(page)} empty={empty}>
      {({ items, total }) => (
        <>
          <Table
            label="What needs me"
            rows={items}
            rowKey={(task) => items.indexOf(task)}
            columns={[
              { name: "What", cell: (task) => <What task={task} /> },
              { name: "When", right: true, cell: (task) => <When task={task} /> },
            ]}
          />
          <Pager page={page} size={PAGE_SIZE.rows} total={total} onPage={setPage} />
        </>
      )}
    </Indexed>
  );
}

function What({ task }: { task: Task }): ReactNode {
  const { type, asset, issuerName, count } = task;
  return (
    <div className="wrap-anywhere">
      <Link href={taskHref(task)} prefetch={false} className="link font-medium">
        {TASK_NAMES[type]}
      </Link>
      <p className="text-muted">
        {asset && <bdi translate="no">{asset.title}</bdi>}
        {count !== undefined && <span>{`${count} waiting`}</span>}
        {(asset ?? count) !== undefined && <span> · </span>}
        <bdi translate="no">{issuerName}</bdi>
      </p>
    </div>
  );
}

function When({ task }: { task: Task }): ReactNode {
  const { text, isUrgent } = describeWhen(task, useToday());
  return <span className={clsx("whitespace-nowrap", isUrgent && "text-bad")}>{text}</span>;
}
