import { decompress } from "fzstd";
import url from "../../generated/kq.wasm.zst?url";

/**
 * Fetches and compiles kq. It is done once, and all workers share the result.
 *
 * The module is packed with Zstandard, which makes it a quarter smaller than a server's gzip does.
 */
export async function compileModule(): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const bytes = decompress(new Uint8Array(await response.arrayBuffer()));
  return WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>);
}
