export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function show(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function showSigned(value: number, text: (size: number) => string): string {
  return (value < 0 ? "−" : "+") + text(Math.abs(value));
}

export function showDuration(seconds: number): string {
  if (seconds < 0.9995) return `${snap(1000 * seconds, seconds < 0.01 ? 0.1 : 1)} ms`;
  return seconds < 100 ? `${show(seconds, 2)} s` : `${show(seconds / 60, 3)} min`;
}

/** The nearest whole number of steps, without the noise of binary arithmetic. */
export function snap(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(12));
}

export function extent(values: number[]): [number, number] {
  return values.reduce<[number, number]>(([least, most], v) => [Math.min(least, v), Math.max(most, v)], [Infinity, -Infinity]);
}

export function indexOfLeast<T>(items: T[], measure: (item: T) => number): number {
  let [best, least] = [0, Infinity];
  items.forEach((item, index) => {
    const value = measure(item);
    if (value < least) [best, least] = [index, value];
  });
  return best;
}

export function thicknessesOf(boundaries: number[]): number[] {
  return boundaries.slice(1).map((top, layer) => snap(top - boundaries[layer], 1e-9));
}

/** Maps values to pixels and back. */
export class Axis {
  constructor(private readonly least: number, private readonly most: number, readonly from: number, readonly to: number) {
    if (!(most > least)) this.most = least + 1;
  }

  pixel(value: number): number {
    return this.from + (this.to - this.from) * (value - this.least) / (this.most - this.least);
  }

  value(pixel: number): number {
    return this.least + (this.most - this.least) * (pixel - this.from) / (this.to - this.from);
  }

  /** Round values, at least `gap` pixels apart. */
  ticks(gap: number): number[] {
    const rough = (this.most - this.least) * gap / Math.max(gap, Math.abs(this.to - this.from));
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
    const ticks: number[] = [];
    for (let i = Math.ceil(this.least / step); i * step <= this.most; i++) ticks.push(snap(i * step, step));
    return ticks;
  }
}
