import { createContext, type ReactNode, use } from "react";
import { type FlowControls, useFlow } from "@/lib/hooks/flow";
import { FlowDialog } from "./flow-dialog";

const StartContext = createContext<FlowControls["start"] | null>(null);

/** The dialog lives above every page, so it outlasts whatever opened it. */
export function TransactionProvider({ children }: { children: ReactNode }): ReactNode {
  const { flow, start, proceed, close } = useFlow();
  return (
    <StartContext value={start}>
      {children}
      {flow && <FlowDialog flow={flow} proceed={proceed} close={close} />}
    </StartContext>
  );
}

/** Starts the review of an action. */
export function useTransaction(): FlowControls["start"] {
  const start = use(StartContext);
  if (!start) throw new Error("There is no TransactionProvider above this.");
  return start;
}
