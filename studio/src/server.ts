import { byId } from "./dom";
import type { Answer } from "./types";

export const token = new URLSearchParams(location.search).get("token") ?? "";

/** The server's reason why it gives no result. */
export class Refusal extends Error {
  constructor(message: string, readonly cancelled = false) {
    super(message);
  }
}

async function request(route: string, query: Record<string, string>, init: RequestInit = {}): Promise<Response> {
  try {
    return await fetch(`/api/${route}?${new URLSearchParams(query).toString()}`, { ...init, headers: { "X-Token": token } });
  } catch {
    throw new Refusal("The studio does not answer. Is it still running?");
  }
}

export function requireResult(answer: { message?: string; cancelled?: boolean }): void {
  if (answer.message !== undefined) throw new Refusal(answer.message, answer.cancelled);
}

export async function jsonOf<T>(response: Response): Promise<T> {
  const answer = await response.json() as T & { message?: string };
  requireResult(answer);
  return answer;
}

export async function bytesOf(response: Response): Promise<ArrayBuffer> {
  if (response.headers.get("Content-Type") === "application/json") await jsonOf(response);
  return response.arrayBuffer();
}

export async function get<T>(route: string, query: Record<string, string> = {}): Promise<T> {
  return jsonOf<T>(await request(route, query));
}

const quietMs = 300;
const running = new Set<Job>();
let openTasks = 0;

/** A piece of work on the server. Once it takes long, the header shows its progress and a way to cancel it. */
export class Job {
  private readonly name = crypto.randomUUID();
  private readonly start = performance.now();
  private deadline?: number;

  constructor(private readonly title: string) {}

  cancelOnceLong(): void {
    this.deadline ??= setTimeout(() => this.cancel(), this.start + quietMs - performance.now());
  }

  async post(route: string, content: object, query: Record<string, string> = {}): Promise<Response> {
    const body = content instanceof Blob ? content : new Blob([JSON.stringify(content)], { type: "application/json" });
    running.add(this);
    void this.showProgress();
    try {
      return await request(route, { ...query, job: this.name }, { method: "POST", body });
    } finally {
      running.delete(this);
      if (running.size === 0) byId("work").hidden = true;
    }
  }

  /** For the routes whose answers are worth having even with a message. */
  async ask(route: string, content: object, query: Record<string, string> = {}): Promise<Answer> {
    return await (await this.post(route, content, query)).json() as Answer;
  }

  cancel(): void {
    if (running.has(this)) request("cancel", { job: this.name }, { method: "POST", body: "" }).catch(() => undefined);
  }

  private async showProgress(): Promise<void> {
    for (;;) {
      await pause(quietMs);
      if (!running.has(this)) return;
      const { nodes } = await get<{ nodes: Record<string, number> }>("progress", { job: this.name }).catch(() => ({ nodes: {} }));
      if ([...running][0] !== this) continue;
      const share = Math.max(0, ...Object.values<number>(nodes));
      if (share > 0) byId<HTMLProgressElement>("progress").value = share;
      else byId("progress").removeAttribute("value");
      byId("doing").textContent = [this.title, ...Object.keys(nodes).slice(0, 1)].join(": ");
      byId("work").hidden = false;
    }
  }
}

export function cancelAll(): void {
  for (const job of running) job.cancel();
}

/** Over the part. Empty text takes it away. */
export function showMessage(text: string, ...more: Node[]): void {
  byId("message").replaceChildren(text, ...more);
  byId("message").hidden = text === "";
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Calls back whenever the user has saved a file that a run has read. */
export async function watchFiles(revision: number, onSaved: (revision: number) => void): Promise<void> {
  for (let known = revision; ;) {
    await pause(150);
    const answer = await get<{ revision: number }>("revision").catch((error: Error) => showMessage(error.message));
    if (!answer) return;
    if (answer.revision !== known) onSaved(known = answer.revision);
  }
}

/** Runs work to its end, and shows what it is refused with. The page counts as busy meanwhile. */
export function task(work: () => Promise<void>): void {
  openTasks++;
  document.body.dataset.state = "busy";
  void work()
    .catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      if (!error.cancelled) showMessage(error.message);
    })
    .finally(() => {
      if (--openTasks === 0) document.body.dataset.state = "idle";
    });
}

/** Work that is only wanted for the latest state. One runs at a time, and a long one gives way. */
export class Latest {
  private job?: Job;
  private next?: (job: Job) => Promise<void>;

  constructor(private readonly title: string) {}

  /** Whether newer work is waiting. */
  get isOutdated(): boolean { return this.next !== undefined; }

  run(work: (job: Job) => Promise<void>): void {
    this.next = work;
    if (this.job) this.job.cancelOnceLong();
    else this.advance();
  }

  /** Stops at once, for work that something more urgent makes pointless. */
  abandon(): void {
    this.next = undefined;
    this.job?.cancel();
  }

  private advance(): void {
    const work = this.next;
    this.next = undefined;
    this.job = undefined;
    if (!work) return;
    const job = this.job = new Job(this.title);
    task(() => work(job).finally(() => this.advance()));
  }
}
