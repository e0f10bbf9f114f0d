// Messages at the foot of the window, and words for a screen reader.

import { button, element, iconButton, part } from "../dom";

const SHOWN_MS = 8000;

interface Offer {
  label: string;
  act: () => void;
}

function post(text: string, role: "status" | "alert", offer?: Offer): HTMLElement {
  const notice = element("div", { class: `notice ${role}`, role }, element("span", {}, text));
  if (offer) {
    const accept = (): void => {
      notice.remove();
      offer.act();
    };
    notice.append(button({}, accept, offer.label));
  }
  notice.append(iconButton("cross", "Dismiss", () => notice.remove()));
  for (const old of part("notices").querySelectorAll(`.${role}`)) old.remove();
  return part("notices").appendChild(notice);
}

/** It goes by itself, unless it offers something. */
export function inform(text: string, offer?: Offer): void {
  const notice = post(text, "status", offer);
  if (!offer) setTimeout(() => notice.remove(), SHOWN_MS);
}

/** It stays until it is dismissed. */
export function warn(text: string, offer?: Offer): void {
  post(text, "alert", offer);
}

export function announce(text: string): void {
  part("spoken").textContent = text;
}
