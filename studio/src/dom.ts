type Attributes = Record<string, string | number>;

export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

function filled<T extends Element>(element: T, attributes: Attributes, children: (Node | string)[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Strings among the children stay text. */
export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K, attributes: Attributes = {}, ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: (Node | string)[]): SVGElement {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A group of radio buttons. */
export class Choice {
  private readonly inputs: HTMLInputElement[];

  constructor(name: string, onChange?: (value: string) => void) {
    this.inputs = [...document.querySelectorAll<HTMLInputElement>(`input[name="${name}"]`)];
    for (const input of this.inputs) input.addEventListener("change", () => onChange?.(input.value));
  }

  get value(): string {
    return this.inputs.find((input) => input.checked)?.value ?? "";
  }

  set value(value: string) {
    for (const input of this.inputs) input.checked = input.value === value;
  }
}

export interface Point { x: number; y: number }

export function pointIn(element: Element, event: MouseEvent): Point {
  const box = element.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

export interface Drag { move(point: Point): void; end?(point: Point): void }

/** `start` may decline by returning nothing. */
export function onDrag(element: HTMLElement | SVGElement, start: (point: Point, event: PointerEvent) => Drag | undefined): void {
  const target = element as HTMLElement;
  let drag: Drag | undefined;
  target.addEventListener("pointerdown", (event) => {
    drag = start(pointIn(element, event), event);
    if (drag) element.setPointerCapture(event.pointerId);
  });
  target.addEventListener("pointermove", (event) => drag?.move(pointIn(element, event)));
  for (const name of ["pointerup", "pointercancel"] as const) {
    target.addEventListener(name, (event) => {
      drag?.end?.(pointIn(element, event));
      drag = undefined;
    });
  }
}

/** One step for an arrow key, with y down. */
export function arrowOf(event: KeyboardEvent): Point | undefined {
  const steps: Record<string, Point> = {
    ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 },
  };
  if (event.key in steps) event.preventDefault();
  return steps[event.key];
}
