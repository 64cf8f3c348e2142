import {
  createContext,
  type ReactNode,
  use,
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { useAccount } from "wagmi";
import { type FlowControls, useFlow } from "@/lib/hooks/flow";

type DialogModule = typeof import("./flow-dialog");

const FlowContext = createContext<FlowControls | null>(null);
/** Apart from the rest, which changes at each block: a long table of buttons would be drawn again. */
export const StartContext = createContext<FlowControls["start"] | null>(null);

/** The dialog lives above every page, so it outlasts whatever opened it. */
export function TransactionProvider({ children }: { children: ReactNode }): ReactNode {
  const controls = useFlow();
  const latest = useRef(controls);
  useLayoutEffect(() => {
    latest.current = controls;
  });
  const start = useCallback<FlowControls["start"]>((...args) => latest.current.start(...args), []);
  const dialog = useDialogModule(useAccount().isConnected, controls.flow !== null);
  return (
    <FlowContext value={controls}>
      <StartContext value={start}>{children}</StartContext>
      {controls.flow && dialog && <dialog.FlowDialog {...controls} flow={controls.flow} />}
    </FlowContext>
  );
}

/** Loaded once there is an account to sign, so that a visitor does without it and a review never waits for it. */
function useDialogModule(connected: boolean, needed: boolean): DialogModule | undefined {
  const [loaded, setLoaded] = useState<DialogModule>();
  const [failure, setFailure] = useState<Error>();
  useEffect(() => {
    if (!connected && !needed) return;
    // An early failure is none yet: it is tried again when a review needs it.
    import("./flow-dialog").then(setLoaded, (error: Error) => needed && setFailure(error));
  }, [connected, needed]);
  if (failure) throw failure;
  return loaded;
}

export function useFlowControls(): FlowControls {
  const controls = use(FlowContext);
  if (!controls) throw new Error("There is no TransactionProvider above this.");
  return controls;
}

/** Starts the review of an action. */
export function useTransaction(): FlowControls["start"] {
  const start = use(StartContext);
  if (!start) throw new Error("There is no TransactionProvider above this.");
  return start;
}
