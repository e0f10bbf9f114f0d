// Further stacks for a deep recursion, as ../../src/stack.rs asks for them.

type Promising = (exported: () => void) => () => Promise<void>;

/** Without new stacks, a worker's own is taken to have room for so many more turns. */
const MOST_TURNS = 2;

let start: () => void;

/** An export that `promising` wraps has its own stack, and ends at once if it never suspends. */
export function resumeWith(resume: () => void): void {
  const onNewStack = (WebAssembly as { promising?: Promising }).promising?.(resume);
  let turns = 0;
  start = () => {
    if (onNewStack) void onNewStack();
    else if (turns < MOST_TURNS) {
      turns++;
      resume();
      turns--;
    }
  };
}

export function switchStack(): void {
  start();
}
