import { token } from "./server";

/**
 * What outlives a reload. Each tab has its own, and a new tab starts from that of the last. The token tells this
 * studio's from that of an earlier one at the same address.
 */
export function recall<T>(name: string): T | undefined {
  const saved = JSON.parse(sessionStorage.getItem(name) ?? localStorage.getItem(name) ?? "{}") as { token?: string; value?: T };
  if (saved.token !== token) return undefined;
  remember(name, saved.value);
  return saved.value;
}

/** Returns whether the browser had room for it. */
export function remember(name: string, value: unknown): boolean {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(name, JSON.stringify({ token, value }));
    return true;
  } catch {
    return false;
  }
}
