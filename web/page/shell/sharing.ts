// Making a link, and opening one.

import { part } from "../dom";
import { BadLink, fragmentOf, scriptOf } from "../store/link";
import type { Workspace } from "../store/workspace";
import { inform, warn } from "./notices";
import { viewLink } from "./viewer";

function address(): string {
  return location.href.replace(/#.*/s, "");
}

function refuse(error: unknown): void {
  if (!(error instanceof BadLink)) throw error;
  warn(error.message);
}

/** Whether the address had a script. */
export async function openLink(workspace: Workspace): Promise<boolean> {
  const fragment = location.hash.slice(1);
  if (fragment === "") return false;
  const script = await scriptOf(fragment).catch(refuse);
  if (typeof script !== "string") return false;
  const hasOthers = workspace.scripts().some(({ text }) => text !== script);
  await workspace.openText("from a link", script);
  // A reload now shows the script as it has been edited since.
  history.replaceState(null, "", address());
  if (hasOthers) inform("The link is open as a script of its own. Yours are under Scripts.");
  return true;
}

export function setUpSharing(workspace: Workspace): void {
  addEventListener("hashchange", () => void openLink(workspace));
  part("share").onclick = () => {
    const files = workspace.files.size > 0 ? " Its files are not in the link." : "";
    const remark = `The link holds the script itself; nothing is sent anywhere.${files}`;
    fragmentOf(workspace.script.text).then(
      (fragment) => viewLink(`${address()}#${fragment}`, remark),
      refuse,
    );
  };
}
