// Small choices, which the page can do without if the browser does not keep them.

type Setting = "theme" | "memory" | "open";

/** A tab keeps its own choice, and a new tab takes the last one made. */
export function setting(name: Setting): string | null {
  try {
    return sessionStorage.getItem(`kq.${name}`) ?? localStorage.getItem(`kq.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: Setting, value: string): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(`kq.${name}`, value);
  } catch {
    // The choice holds until the page is closed.
  }
}
