import { useEffect, useState } from "react";

const SLICE = 500;

interface Sliced<Result> {
  /** Those of the last run that ended. */
  results: readonly Result[];
  working: boolean;
}

/** Maps a long list a slice at a time, so that the page answers in between. Each run gets a new mapper. */
export function useSliced<Item, Result>(
  items: readonly Item[],
  newMapper: () => (item: Item) => Result,
): Sliced<Result> {
  const [last, setLast] = useState<{ items: unknown; newMapper: unknown; results: Result[] }>();
  useEffect(() => {
    const map = newMapper();
    const results: Result[] = [];
    let timer = setTimeout(function next() {
      results.push(...items.slice(results.length, results.length + SLICE).map(map));
      if (results.length < items.length) timer = setTimeout(next);
      else setLast({ items, newMapper, results });
    });
    return (): void => clearTimeout(timer);
  }, [items, newMapper]);
  return {
    results: last?.results ?? [],
    working: last?.items !== items || last.newMapper !== newMapper,
  };
}
