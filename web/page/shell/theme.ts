// Light or dark: as the system has it, until the reader chooses.

import { fill, icon, part } from "../dom";
import { remember, setting } from "../store/settings";

export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = setting("theme");
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const update = (): void => {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    fill(part("theme"), icon(isDark() ? "sun" : "moon"));
    part("theme").ariaLabel = part("theme").title = isDark() ? "Light theme" : "Dark theme";
  };
  part("theme").onclick = () => {
    chosen = isDark() ? "light" : "dark";
    remember("theme", chosen);
    update();
  };
  system.onchange = update;
  update();
}
