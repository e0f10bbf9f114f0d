// Completion and hover.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, type EditorView, hoverTooltip, keymap } from "@codemirror/view";
import { element, prose } from "../dom";
import type { Hover } from "../engine/protocol";
import type { Services } from "../engine/services";

/** A pointer that rests where it has clicked does not cover the text at once. */
const HOVER_MS = 600;

export function assistance(services: Services): Extension {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const found = await services.ask("complete", context.state.doc.toString(), context.pos);
    if (!found) return null;
    const typed = context.state.sliceDoc(found.from, found.to);
    // A list that opened unasked, or on a finished word, would take the Enter that ends the line.
    const isUnwanted = typed === "" || found.items.some(({ label }) => label === typed);
    if (isUnwanted && !context.explicit) return null;
    const options = found.items.map(({ label, sequel, detail, documentation }) => ({
      label,
      apply: context.state.sliceDoc(found.to).startsWith(sequel) ? label : label + sequel,
      detail: detail.startsWith(label) ? detail.slice(label.length) : detail,
      info: documentation ? () => element("div", {}, ...prose(documentation)) : undefined,
    }));
    return { from: found.from, to: found.to, options, filter: false };
  }

  const hover = hoverTooltip(
    async (view, offset) => {
      const found = await services.ask("hover", view.state.doc.toString(), offset);
      if (!found) return null;
      return {
        pos: found.from,
        end: found.to,
        above: true,
        create: () => ({ dom: hoverCard(found) }),
      };
    },
    { hoverTime: HOVER_MS },
  );

  const explain = (view: EditorView): boolean => {
    const until = ({
      docChanged,
      selection,
    }: {
      docChanged: boolean;
      selection?: object;
    }): boolean => docChanged || selection !== undefined;
    activateHover(view, view.state.selection.main.head, 1, { until });
    return true;
  };

  return [
    autocompletion({ override: [complete], icons: false }),
    hover,
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      { key: "F1", run: explain },
    ]),
  ];
}

function hoverCard({ code, text, example }: Hover): HTMLElement {
  return element(
    "div",
    { class: "hover-card" },
    code && element("pre", { class: "forms" }, code),
    text && element("p", {}, ...prose(text)),
    example && element("pre", {}, example),
  );
}
