/** Makes a change, and returns the change that takes it back. Undo can so be undone in turn. */
export type Reversible = () => Reversible;

/** Several changes as one. */
export function together(...changes: Reversible[]): Reversible {
  return () => together(...changes.map((change) => change()));
}

/**
 * The change that empties a store. Taking it back loses nothing that has entered the store since,
 * in this tab or another: `join` puts the earlier and the later content together.
 */
export function emptying<T>(
  store: { value: T },
  empty: () => T,
  join: (earlier: T, later: T) => T,
): Reversible {
  return function clear() {
    const earlier = store.value;
    store.value = empty();
    return () => {
      store.value = join(earlier, store.value);
      return clear;
    };
  };
}
