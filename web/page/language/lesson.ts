// What the arches of a word say about its subsequences, with examples to point at.

import { button, type Child, element, prose } from "../dom";
import { type Embedding, isRefusal, type Trace } from "../engine/protocol";
import { quantity } from "../wording";
import { spelt } from "./word";

/** `pick` is told which example is pointed at. */
export function lesson(trace: Trace, pick: (embedding?: Embedding) => void): Child[] {
  const { steps, subsequences } = trace;
  if (isRefusal(subsequences)) return [element("p", {}, ...prose(subsequences.refusal))];
  const { present, isAll, absent } = subsequences;
  const index = steps.at(-1)?.arches ?? 0;
  const example = (embedding: Embedding, kind: string): HTMLElement => {
    const made = button({ class: `chip ${kind}` }, () => pick(embedding), spelt(embedding.word));
    made.onpointerenter = made.onfocus = () => pick(embedding);
    made.onpointerleave = made.onblur = () => pick();
    return made;
  };
  const universal = element(
    "p",
    {},
    `It has ${quantity(index, "arch", "arches")}, so it is `,
    element("strong", {}, `${index}-universal`),
    `. Every word of ${quantity(index, "letter")} can be picked out of it, `,
    index === 1 ? "from that arch" : "one letter from each arch",
    present.length === 0 ? "." : isAll ? ": " : ", such as ",
    ...present.map((embedding) => example(embedding, "present")),
  );
  const none = element("p", {}, "It never shows the whole alphabet, so it has no arch.");
  return [
    index > 0 ? universal : none,
    element(
      "p",
      {},
      `It is not ${index + 1}-universal, since `,
      example(absent, "absent"),
      "cannot be picked out of it.",
    ),
  ];
}
