// The pane of help: kq's own pages, which can be searched.

import { button, byId, type Child, element, fill, part, prose } from "../dom";
import type { Help, Topic } from "../engine/protocol";

/** These have pages, but the overview uses them as plain words. */
const PROSE = ["and", "or", "in", "of", "any", "word", "index"];

/** `tryOut` is given the name of a topic, and the statements of its transcript. */
export function showHelp(
  { overview, topics }: Help,
  tryOut: (name: string, script: string) => void,
): void {
  const search = byId("search", HTMLInputElement);
  const pages = topics.map((topic) => ({ topic, shown: page(topic, tryOut) }));
  const names = new Set(topics.flatMap((topic) => topic.names));
  for (const word of PROSE) names.delete(word);
  const lookUp = (name: string): void => {
    search.value = name;
    search.dispatchEvent(new Event("input"));
    search.focus();
  };
  // The search is the keyboard's way to the same pages.
  const linked = (word: string): Child =>
    names.has(word) ? button({ class: "link", tabindex: -1 }, () => lookUp(word), word) : word;
  fill(part("overview"), ...overview.split(/(?<=^|\s)([a-z]+)(?=[\s(.,])/).map(linked));
  search.oninput = () => {
    const sought = search.value.trim().toLowerCase();
    const isNamed = ({ names }: Topic): boolean => names.some((name) => name.startsWith(sought));
    const isTold = ({ forms, meaning }: Topic): boolean =>
      `${forms} ${meaning}`.toLowerCase().includes(sought);
    const found = [
      ...pages.filter(({ topic }) => topic.names.includes(sought)),
      ...pages.filter(({ topic }) => !topic.names.includes(sought) && isNamed(topic)),
      ...pages.filter(({ topic }) => !isNamed(topic) && isTold(topic)),
    ];
    found.forEach(({ shown }, place) => (shown.open = sought !== "" && place === 0));
    part("guide").hidden = sought !== "";
    const none = found.length === 0 && element("p", { class: "aside" }, "No page has that.");
    fill(part("topics"), ...found.map(({ shown }) => shown), none);
  };
  search.dispatchEvent(new Event("input"));
}

function page(topic: Topic, tryOut: (name: string, script: string) => void): HTMLDetailsElement {
  const { names, forms, meaning, example } = topic;
  const [name = "", ...others] = names;
  const typed = example.split("\n").flatMap((line) => /^(?:kq>|\.\.\.) (.*)/.exec(line)?.[1] ?? []);
  const label = { "aria-label": `Try ${name} in a new script` };
  return element(
    "details",
    {},
    element("summary", {}, name, " ", element("span", { class: "aside" }, others.join(", "))),
    forms && element("pre", { class: "forms" }, forms),
    element("p", {}, ...prose(meaning)),
    example && element("pre", {}, example),
    typed.length > 0 && button(label, () => tryOut(name, `${typed.join("\n")}\n`), "Try it"),
  );
}
