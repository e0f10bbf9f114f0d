// Which pane is shown. A wide window always shows the script, beside one of the others.

export type Pane = "script" | "language" | "files" | "help";

const tabs = [...document.querySelectorAll<HTMLElement>("[data-tab]")];
const narrow = matchMedia("(max-width: 860px)");
let chosen: Pane = "script";
let side: Pane = "language";

function update(): void {
  document.body.dataset.pane = chosen;
  document.body.dataset.side = side;
  for (const tab of tabs) {
    tab.ariaCurrent = String(tab.dataset.tab === (narrow.matches ? chosen : side));
  }
}

export function showPane(pane: Pane): void {
  chosen = pane;
  if (pane !== "script") side = pane;
  update();
}

export function setUpTabs(): void {
  for (const tab of tabs) tab.onclick = () => showPane(tab.dataset.tab as Pane);
  narrow.onchange = update;
  update();
}
