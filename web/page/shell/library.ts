// The dialog of examples and of the reader's own scripts.

import { button, byId, element, fill, iconButton, part } from "../dom";
import { EXAMPLES } from "../store/examples";
import type { Script } from "../store/scripts";
import type { Workspace } from "../store/workspace";
import { download } from "./export";
import { inform } from "./notices";
import { showPane } from "./tabs";

export function setUpLibrary(workspace: Workspace): void {
  const dialog = byId("library", HTMLDialogElement);

  const entry = (name: string, about: string, open: () => unknown): HTMLElement => {
    const act = (): void => {
      dialog.close();
      showPane("script");
      open();
    };
    const lines = [element("strong", {}, name), element("span", { class: "aside" }, about)];
    return button({ class: "entry" }, act, ...lines);
  };

  const remove = async (script: Script): Promise<void> => {
    const restore = await workspace.remove(script);
    dialog.close();
    inform(`Deleted ${script.name}.`, { label: "Undo", act: () => void restore() });
  };

  const row = (script: Script): HTMLElement => {
    const { id, name, text, changed } = script;
    const when = new Date(changed).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    return element(
      "li",
      { "aria-current": id === workspace.script.id && "true" },
      entry(name, when, () => workspace.open(script)),
      iconButton("download", `Download ${name}`, () => download(`${name}.kq`, text)),
      iconButton("trash", `Delete ${name}`, () => void remove(script)),
    );
  };

  const open = (section: string): void => {
    fill(part("scripts"), ...workspace.scripts().map(row));
    dialog.dataset.section = section;
    fill(part("library-title"), section === "examples" ? "Examples" : "Your scripts");
    dialog.showModal();
  };
  part("open-examples").onclick = () => open("examples");
  part("open-scripts").onclick = () => open("scripts");
  part("new").onclick = () => {
    dialog.close();
    showPane("script");
    void workspace.openText("untitled", "");
  };

  const examples = EXAMPLES.map((example) =>
    element(
      "li",
      {},
      entry(example.name, example.about.replaceAll("`", ""), () => workspace.openExample(example)),
    ),
  );
  fill(part("examples"), ...examples);
}
