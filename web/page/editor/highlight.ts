// Colours, and the pair of brackets at the cursor, as kq's own services find them.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, type ViewUpdate } from "@codemirror/view";
import type { Span, Surroundings } from "../engine/protocol";
import type { Services } from "../engine/services";

interface Marks {
  field: Extension;
  set(view: EditorView, spans: (Span & { kind: string })[]): void;
}

/** Marks that move with the text until new ones come. */
function marks(): Marks {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return {
    field,
    set(view, spans) {
      const ranges = spans.map(({ from, to, kind }) =>
        Decoration.mark({ class: `t-${kind}` }).range(from, to),
      );
      view.dispatch({ effects: replace.of(Decoration.set(ranges, true)) });
    },
  };
}

const colours = marks();
const brackets = marks();

export async function colour(view: EditorView, services: Services): Promise<void> {
  const { doc } = view.state;
  const tokens = await services.ask("tokens", doc.toString());
  if (tokens && view.state.doc === doc) colours.set(view, tokens);
}

export function highlighting(
  services: Services,
  showSignature: (signature: Surroundings["signature"]) => void,
): Extension {
  const follow = async ({ view, state }: ViewUpdate): Promise<void> => {
    const { doc, selection } = state;
    const found = await services.ask("surroundings", doc.toString(), selection.main.head);
    if (!found || view.state.doc !== doc) return;
    const pair = found.brackets ?? [];
    brackets.set(
      view,
      pair.map((from) => ({ from, to: from + 1, kind: "paired" })),
    );
    showSignature(found.signature);
  };
  const listener = EditorView.updateListener.of((update) => {
    if (update.docChanged) void colour(update.view, services);
    if (update.docChanged || update.selectionSet) void follow(update);
  });
  return [colours.field, brackets.field, listener];
}
