// The ways out of the page: a download, and the clipboard.

import { element } from "../dom";

export function download(name: string, content: BlobPart): void {
  // With no type of its own, a file is saved and never shown as a page of this site.
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href: url, download: name.replace(/.*[/\\]/, "") }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Whether the browser allowed it. A page that is not served by HTTPS has no clipboard. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
