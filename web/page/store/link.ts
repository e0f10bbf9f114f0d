// A script in the fragment of a URL, which a browser sends to no server.
//
// Version 1 is `v1.` and then the script as UTF-8, compressed by zlib and written in base64url
// without padding. zlib's checksum tells a link that was cut or changed. Every release opens it.

const MOST_BYTES = 4 << 20;

const DAMAGED = "This link is damaged; it may have been cut short. Ask for it again.";

/** Its message is for the reader. */
export class BadLink extends Error {}

export async function fragmentOf(script: string): Promise<string> {
  const plain = new Blob([script]);
  if (plain.size > MOST_BYTES) throw new BadLink("A link holds a script of at most 4 MB.");
  const packed = plain.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function scriptOf(fragment: string): Promise<string> {
  const [, version, body = ""] = /^v([1-9]\d*)\.(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) throw new BadLink(DAMAGED);
  if (version !== "1") throw new BadLink("This link was made by a later version of kq.");
  try {
    const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
    return await unpacked(Uint8Array.from(binary, (unit) => unit.charCodeAt(0)));
  } catch (error) {
    throw error instanceof BadLink ? error : new BadLink(DAMAGED);
  }
}

async function unpacked(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [script, size] = ["", 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MOST_BYTES) throw new BadLink("This link holds more than 4 MB, and is not opened.");
    script += decoder.decode(chunk.value, { stream: true });
  }
  return script + decoder.decode();
}
