// The filters and the order, kept in the address so that a reload or a link shows the same puzzles.

/** Those with no value are left out. */
export function writeAddress(settings: Record<string, string | undefined>): void {
  const pairs = Object.entries(settings).filter((pair): pair is [string, string] => Boolean(pair[1]));
  const address = new URL(location.href);
  address.hash = String(new URLSearchParams(pairs));
  if (address.href !== location.href) history.replaceState(null, '', address);
}

/** Calls back now, and whenever the user changes the address. */
export function followAddress(hear: (settings: URLSearchParams) => void): void {
  const read = (): void => hear(new URLSearchParams(location.hash.slice(1)));
  addEventListener('hashchange', read);
  read();
}
