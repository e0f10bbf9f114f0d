// A dialog with the whole of an answer, a file or a link.

import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { button, byId, drawing, element, fill, icon, part } from "../dom";
import { copy, download } from "./export";

// It lays out only what is in sight, which a number of a million digits needs.
let view: EditorView | undefined;

function show(title: string, text: string | null, figure: Node | null, ...acts: Node[]): void {
  const dialog = byId("viewer", HTMLDialogElement);
  fill(part("viewer-title"), title);
  fill(part("viewer-figure"), figure);
  fill(part("viewer-acts"), text !== null && copyButton(text), ...acts);
  view?.destroy();
  if (!dialog.open) dialog.showModal();
  if (text === null) return;
  const extensions = [
    EditorState.readOnly.of(true),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": title, inputmode: "none" }),
    keymap.of(standardKeymap),
  ];
  view = new EditorView({ parent: part("viewer-text"), doc: text, extensions });
}

function copyButton(text: string): HTMLElement {
  const act = (): void =>
    void copy(text).then((isDone) =>
      fill(made, icon(isDone ? "tick" : "cross"), isDone ? "Copied" : "Select the text to copy it"),
    );
  const made = button({ class: "primary" }, act, icon("copy"), "Copy");
  return made;
}

function downloadButton(label: string, name: string, content: BlobPart): HTMLElement {
  return button({}, () => download(name, content), icon("download"), label);
}

export function openViewer(title: string, text: string, chart: string | null): void {
  const acts = [downloadButton("Download", "answer.txt", text)];
  if (chart) acts.push(downloadButton("Download the chart", "chart.svg", chart));
  show(title, text.replace(/\n$/, ""), chart ? drawing(chart) : null, ...acts);
}

export function viewLink(link: string, remark: string): void {
  show("A link to this script", link, element("p", {}, remark));
}

export function viewFile(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const act = downloadButton("Download", name, bytes);
  if (!/\.svg$/i.test(name)) {
    show(name, new TextDecoder().decode(bytes), null, act);
    return;
  }
  // As an image, a stranger's SVG can run nothing and fetch nothing.
  const source = URL.createObjectURL(new Blob([bytes], { type: "image/svg+xml" }));
  const image = element("img", { src: source, alt: name });
  image.onload = image.onerror = () => URL.revokeObjectURL(source);
  show(name, null, image, act);
}
