// Draws the part on a thread of its own, so that no model or graphics card can stall the page.
import { WebGLRenderer } from "three";
import { PartScene, type Order } from "./scene";

export interface Message { name: keyof Order; values: unknown[] }
/** A finished picture, with the number of messages that it takes account of. Without WebGL there is none. */
export interface Frame { picture?: ImageBitmap; shows?: string; messages: number }

const canvas = new OffscreenCanvas(1, 1);
const gl = canvas.getContext("webgl2", { antialias: true, alpha: true });
const scene = gl && new PartScene(new WebGLRenderer({ canvas, context: gl }));
let waiting: Message[] = [];
let messages = 0;
let isDrawing = false;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 2));

async function drawAll(context: WebGL2RenderingContext, part: PartScene): Promise<void> {
  isDrawing = true;
  for (await pause(); waiting.length > 0; await pause()) {
    for (const { name, values } of waiting) Reflect.apply(Reflect.get(part, name), part, values);
    waiting = [];
    const frame: Frame = { shows: part.draw(), messages };
    if (!frame.shows) continue;
    // The page would have to wait for a picture that is not finished.
    const done = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    context.flush();
    while (done && context.getSyncParameter(done, context.SYNC_STATUS) === context.UNSIGNALED) await pause();
    context.deleteSync(done);
    frame.picture = canvas.transferToImageBitmap();
    self.postMessage(frame, { transfer: [frame.picture] });
  }
  isDrawing = false;
}

self.onmessage = ({ data }: MessageEvent<Message>): void => {
  messages++;
  if (!gl || !scene) return self.postMessage({ messages });
  // Each order replaces an earlier one of its name.
  waiting = [...waiting.filter(({ name }) => name !== data.name), data];
  if (!isDrawing) void drawAll(gl, scene);
};
