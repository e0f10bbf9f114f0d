// Numbers and long texts, for a reader.

const LONGEST_RUN = 48;

export function quantity(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export function fileSize(bytes: number): string {
  if (bytes < 1000) return quantity(bytes, "byte");
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The two ends of a long number or word, and its length. A short one stays as it is. */
export function shortened(run: string, longest = LONGEST_RUN): string {
  if (run.length <= longest) return run;
  const [head, tail] = [Math.floor(longest * 0.4), Math.floor(longest * 0.2)];
  // Cutting by code points keeps the halves of a surrogate pair together.
  const first = Array.from(run.slice(0, 2 * head)).slice(0, head);
  const last = Array.from(run.slice(-2 * tail)).slice(-tail);
  const digits = /^\D{0,2}(\d+)\D{0,2}$/.exec(run)?.[1];
  const size = digits ? ` (${quantity(digits.length, "digit")})` : "";
  return `${first.join("")}…${last.join("")}${size}`;
}

/** A letter that would not be seen is shown by a sign or its code. */
export function visible(letter: string): string {
  if (letter === " ") return "␣";
  return letter.replace(/[\p{C}\p{Z}]/gu, (unseen) => {
    if (unseen === " ") return unseen;
    const code = (unseen.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return unseen === "\n" ? "\\n" : unseen === "\t" ? "\\t" : `U+${code}`;
  });
}
