// The automaton, which can be panned and zoomed, with the states and edges of a step lit.

import { drawing, element, fill, part, prose } from "../dom";
import type { Refusal, Step } from "../engine/protocol";

const [LEAST_SCALE, MOST_SCALE] = [0.05, 8];
/** A small automaton is not blown up to fill the frame. */
const MOST_FITTED_SCALE = 1.35;
/** Below this, the names of states cannot be read. */
const LEGIBLE_SCALE = 0.6;
/** The buttons lie over the frame's right side. */
const BUTTONS_WIDTH = 28;
const ZOOM_STEP = 1.3;
const KEY_STEP = 40;

interface Point {
  x: number;
  y: number;
}

export class Picture {
  readonly #frame = part("picture");
  readonly #pointers = new Map<number, Point>();
  #source = "";
  #svg: SVGSVGElement | undefined;
  #view = { x: 0, y: 0, scale: 1 };
  #isFitted = true;

  constructor() {
    part("zoom-in").onclick = () => this.#zoom(ZOOM_STEP);
    part("zoom-out").onclick = () => this.#zoom(1 / ZOOM_STEP);
    part("zoom-fit").onclick = () => this.#fit();
    const frame = this.#frame;
    frame.onpointerdown = (event) => {
      frame.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, this.#place(event));
    };
    frame.onpointermove = (event) => this.#drag(event);
    frame.onlostpointercapture = ({ pointerId }) => this.#pointers.delete(pointerId);
    frame.onkeydown = (event) => this.#press(event);
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    new ResizeObserver(() => {
      if (this.#isFitted) this.#fit();
    }).observe(frame);
  }

  show(picture: { svg: string } | Refusal): void {
    if ("refusal" in picture) {
      [this.#source, this.#svg] = ["", undefined];
      fill(this.#frame, element("p", { class: "aside" }, ...prose(picture.refusal)));
      this.#frame.setAttribute("aria-label", `No picture: ${picture.refusal}`);
    } else if (picture.svg !== this.#source) {
      [this.#source, this.#svg] = [picture.svg, drawing(picture.svg)];
      this.#svg.ariaHidden = "true";
      fill(this.#frame, this.#svg);
      const states = this.#svg.querySelectorAll(".node").length;
      const keys = "The arrow keys pan, plus and minus zoom, and 0 fits it.";
      this.#frame.setAttribute("aria-label", `The automaton. States: ${states}. ${keys}`);
      this.#fit();
    }
  }

  /** `colour` is a class that gives the colour of an arch. */
  light(step: Step | undefined, colour = ""): void {
    for (const lit of this.#frame.querySelectorAll(".lit")) lit.classList.remove("lit");
    this.#frame.className = colour;
    if (!step || !this.#svg) return;
    const states = step.states.map((state) => `state_${state}`);
    const edges = step.edges.map(([from, to]) => `edge_${from}_${to}`);
    for (const id of [...states, ...edges]) {
      this.#svg.querySelector(`#${id}`)?.classList.add("lit");
    }
  }

  /** Brings the first lit state into sight, large enough to read. */
  follow(): void {
    const state = this.#frame.querySelector<SVGGElement>(".node.lit");
    if (!state) return;
    const [seen, frame] = [state.getBoundingClientRect(), this.#frame.getBoundingClientRect()];
    const isAcross = seen.left >= frame.left && seen.right <= frame.right;
    const isInSight = isAcross && seen.top >= frame.top && seen.bottom <= frame.bottom;
    if (isInSight && this.#view.scale >= LEGIBLE_SCALE) return;
    const scale = Math.max(this.#view.scale, LEGIBLE_SCALE);
    const { x, y, width, height } = state.getBBox();
    const [across, down] = [scale * (x + width / 2), scale * (y + height / 2)];
    this.#move(frame.width / 2 - across, frame.height / 2 - down, scale);
  }

  #fit(): void {
    if (!this.#svg) return;
    const [width, height] = [this.#svg.width.baseVal.value, this.#svg.height.baseVal.value];
    const [wide, high] = [
      Math.max(this.#frame.clientWidth - BUTTONS_WIDTH, 0),
      this.#frame.clientHeight,
    ];
    const scale = Math.min(wide / width, high / height, MOST_FITTED_SCALE);
    this.#move((wide - scale * width) / 2, (high - scale * height) / 2, scale);
    this.#isFitted = true;
  }

  #move(x: number, y: number, scale = this.#view.scale): void {
    [this.#view, this.#isFitted] = [{ x, y, scale }, false];
    this.#svg?.style.setProperty("transform", `translate(${x}px, ${y}px) scale(${scale})`);
  }

  #pan(right: number, down: number): void {
    this.#move(this.#view.x + right, this.#view.y + down);
  }

  /** What is at `still` stays there. */
  #zoom(factor: number, still?: Point): void {
    const { x, y } = still ?? { x: this.#frame.clientWidth / 2, y: this.#frame.clientHeight / 2 };
    const before = this.#view;
    const scale = Math.min(Math.max(before.scale * factor, LEAST_SCALE), MOST_SCALE);
    const ratio = scale / before.scale;
    this.#move(x - ratio * (x - before.x), y - ratio * (y - before.y), scale);
  }

  #place({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.#frame.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** One pointer pans, and two pinch. */
  #drag(event: PointerEvent): void {
    const [before, now] = [this.#pointers.get(event.pointerId), this.#place(event)];
    if (!before) return;
    const other = [...this.#pointers.values()].find((point) => point !== before);
    this.#pointers.set(event.pointerId, now);
    if (other) {
      const gap = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
      this.#zoom(gap(now) / gap(before), other);
    } else {
      this.#pan(now.x - before.x, now.y - before.y);
    }
  }

  /** A wheel that merely passes over the picture goes on scrolling the pane. */
  #wheel(event: WheelEvent): void {
    if (!event.ctrlKey && document.activeElement !== this.#frame) return;
    event.preventDefault();
    this.#zoom(ZOOM_STEP ** -Math.max(-1, Math.min(event.deltaY / 50, 1)), this.#place(event));
  }

  #press(event: KeyboardEvent): void {
    const acts: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.#pan(KEY_STEP, 0),
      ArrowRight: () => this.#pan(-KEY_STEP, 0),
      ArrowUp: () => this.#pan(0, KEY_STEP),
      ArrowDown: () => this.#pan(0, -KEY_STEP),
      "+": () => this.#zoom(ZOOM_STEP),
      "=": () => this.#zoom(ZOOM_STEP),
      "-": () => this.#zoom(1 / ZOOM_STEP),
      "0": () => this.#fit(),
    };
    const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : acts[event.key];
    if (act) event.preventDefault();
    act?.();
  }
}
