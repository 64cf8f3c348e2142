import { createContext, type ReactNode, use } from "react";
import { type FlowControls, useFlow } from "@/lib/hooks/flow";
import { FlowDialog } from "./flow-dialog";

const FlowContext = createContext<FlowControls | null>(null);

/** The dialog lives above every page, so it outlasts whatever opened it. */
export function TransactionProvider({ children }: { children: ReactNode }): ReactNode {
  const controls = useFlow();
  return (
    <FlowContext value={controls}>
      {children}
      {controls.flow && <FlowDialog {...controls} flow={controls.flow} />}
    </FlowContext>
  );
}

export function useFlowControls(): FlowControls {
  const controls = use(FlowContext);
  if (!controls) throw new Error("There is no TransactionProvider above this.");
  return controls;
}

/** Starts the review of an action. */
export function useTransaction(): FlowControls["start"] {
  return useFlowControls().start;
}
