import { withModel } from "./documents";
import { byId, html } from "./dom";
import type { Forms } from "./forms";
import { bytesOf, Job, jsonOf, Refusal, showMessage, task } from "./server";
import type { Store } from "./store";

/** Opens models that are chosen or dropped. One that cannot be read or planned leaves the document as it is. */
export function acceptModels(store: Store, forms: Forms, mostBytes: number): void {
  const open = (file: File | undefined): void => task(async () => {
    if (!file) return;
    if (file.size > mostBytes) throw new Refusal(`${file.name} is larger than ${mostBytes / 1e6} MB. Name it on the command line instead.`);
    const content = new Blob([file], { type: "application/octet-stream" });
    const job = new Job("Opening");
    const opened = await jsonOf<{ model: number; is_project: boolean }>(await job.post("models", content, { name: file.name }));
    // A project is its own machine, and is for its slicer.
    const doc = withModel(store.doc, opened.model, opened.is_project ? forms.ofTheMachine() : []);
    if (opened.is_project && ["resin", "studio"].includes(doc.pipeline)) doc.pipeline = "improve";
    const { message, cancelled } = await job.ask("sketch", doc);
    if (message === undefined) return store.change(doc, []);
    if (cancelled) return;
    const anyway = html("button", {}, "Open it anyway, to change its settings");
    anyway.addEventListener("click", () => store.change(doc, []));
    showMessage(`${file.name} cannot be planned, so your work stays as it is: ${forms.inWords(message)}\n`, anyway);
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

export function offerExports(store: Store): void {
  for (const button of document.querySelectorAll<HTMLButtonElement>("button[data-kind]")) {
    button.addEventListener("click", () => task(async () => {
      const { name: model = "", plate = "", is_one_file: isOneFile = false } = store.setup ?? {};
      const kind = button.dataset.kind ?? "";
      const response = await new Job("Exporting").post("export", store.doc, { kind });
      const address = URL.createObjectURL(new Blob([await bytesOf(response)]));
      const name = /filename="(.*)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "export";
      const words = [model.replace(/\.[^.]*$/, ""), isOneFile && kind !== "plan" ? "" : plate, name];
      html("a", { href: address, download: words.filter((word) => word !== "").join("-") }).click();
      setTimeout(() => URL.revokeObjectURL(address), 60_000);
    }));
  }
}
