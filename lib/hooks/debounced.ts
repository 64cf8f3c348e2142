import { useEffect, useState } from "react";

/** `value`, once it has stopped changing for a moment. */
export function useDebounced(value: string, ms = 200): string {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return (): void => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}
