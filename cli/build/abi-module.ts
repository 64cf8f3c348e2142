type Parameter = { name?: string };
type Item = { type: string; inputs?: readonly Parameter[]; outputs?: readonly Parameter[] };

/** Arguments and results go by their place, so only an event's, and a struct's fields, need names. */
export function withoutNames(item: Item): Item {
  const unnamed = (list?: readonly Parameter[]): Parameter[] | undefined =>
    list?.map((parameter) => ({ ...parameter, name: undefined }));
  return item.type === "event"
    ? item
    : { ...item, inputs: unnamed(item.inputs), outputs: unnamed(item.outputs) };
}

/**
 * The text of a module that exports each ABI under its name. The books have most items in common,
 * too far apart for compression to notice, so each item is written once and the ABIs list them.
 */
export function abiModule(abis: Record<string, readonly object[]>, leftOut?: string): string {
  const names = new Map<string, string>();
  const nameOf = (item: object): string => {
    const text = JSON.stringify(item, (key, value: unknown) =>
      key === leftOut ? undefined : value,
    );
    const name = names.get(text) ?? `item${names.size}`;
    names.set(text, name);
    return name;
  };
  const lists = Object.entries(abis).map(
    ([name, abi]) => `export const ${name} = [${abi.map(nameOf).join(", ")}] as const;`,
  );
  const items = [...names].map(([text, name]) => `const ${name} = ${text} as const;`);
  return [...items, ...lists, ""].join("\n");
}
