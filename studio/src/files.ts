import { byId, html } from "./dom";
import { bytesOf, Job, jsonOf, Refusal, showMessage, task } from "./server";
import { noHeights, type Store } from "./store";

/** What was said of the last model's file and size. */
const noModel = { ...noHeights, up: undefined, units: undefined, scale: undefined, height: undefined, plate: undefined, grid: undefined,
  weights: undefined, edits: undefined };

/** Opens models that are chosen or dropped. A bad one leaves the document as it is. */
export function acceptModels(store: Store, mostBytes: number): void {
  const open = (file: File | undefined): void => task(async () => {
    if (!file) return;
    if (file.size > mostBytes) throw new Refusal(`${file.name} is larger than ${mostBytes / 1e6} MB. Name it on the command line instead.`);
    const content = new Blob([file], { type: "application/octet-stream" });
    const { model } = await jsonOf<{ model: number }>(await new Job("Opening").post("models", content, { name: file.name }));
    store.change({ model, values: store.valuesWith(noModel), strokes: [], edits: [] });
  });

  const chooser = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  });
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(name, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") open(event.dataTransfer?.files[0]);
    });
  }
}

function exportButtons(): NodeListOf<HTMLButtonElement> {
  return document.querySelectorAll("#exports button");
}

export function offerExports(store: Store, showWarnings: (warnings: string[]) => void): void {
  for (const button of exportButtons()) {
    button.addEventListener("click", () => task(async () => {
      const response = await new Job("Exporting").post("export", store.doc, { kind: button.dataset.kind ?? "" });
      const address = URL.createObjectURL(new Blob([await bytesOf(response)]));
      const name = /filename="(.*)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "export";
      const model = (byId("name").textContent ?? "").replace(/\.[^.]*$/, "");
      html("a", { href: address, download: `${model}-${name}` }).click();
      setTimeout(() => URL.revokeObjectURL(address), 60_000);
      showMessage("");
      showWarnings(JSON.parse(decodeURIComponent(response.headers.get("X-Warnings") ?? "[]")) as string[]);
    }));
  }
}

/** A file for a printer needs a machine of its kind. */
export function enableExports(hasPlan: boolean, process: string | undefined): void {
  
  for (const button of exportButtons()) button.disabled = !hasPlan || (button.dataset.process ?? process) !== process;
}
