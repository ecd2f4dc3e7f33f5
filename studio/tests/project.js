// Small PrusaSlicer projects, for the tests that open one.
import { execFileSync } from "node:child_process";
import { sample } from "./harness.js";

const python = (studio, code, ...words) => execFileSync(process.env.PYTHON ?? "python3",
  ["-c", `import json, sys\nfrom zipfile import ZipFile\n${code}`, ...words], { cwd: studio.folder, encoding: "utf8" });

/** Writes p.3mf, with the pawn, and layers from 0.05 to 0.16 mm on a first one of 0.15. */
export function writeProject(studio) {
  studio.run("handoff", sample("pawn.stl"));
  python(studio, `
with ZipFile("out/plan.3mf") as plain, ZipFile("p.3mf", "w") as project:
    for name in plain.namelist():
        if not name.startswith("Metadata/") or name.endswith("Slic3r_PE_model.config"):
            project.writestr(name, plain.read(name))
    project.writestr("Metadata/Slic3r_PE.config", sys.argv[1])`,
  "; title\n; layer_height = 0.1\n; first_layer_height = 0.15\n; min_layer_height = 0.05\n; max_layer_height = 0.16\n");
}

/** Writes two.3mf: a ball on PrusaSlicer's first bed, with a colour change at 4.2 mm, and the pawn on its second. */
export function writeTwoPlates(studio, ...settings) {
  studio.run("handoff", `model=${sample("sphere.stl")},${sample("pawn.stl")}`);
  python(studio, `
import re
with ZipFile("out/plan.3mf") as plain, ZipFile("two.3mf", "w") as project:
    for name in plain.namelist():
        text = plain.read(name).decode()
        text = text.replace('<item objectid="2"', '<item transform="1 0 0 0 1 0 0 0 1 300 0 0" objectid="2"')
        text = re.sub('(?<="Application">)[^<]*', "PrusaSlicer-2.9.2", text)
        if not name.startswith("Metadata/") or name.endswith("Slic3r_PE_model.config"):
            project.writestr(name, text)
    project.writestr("Metadata/Slic3r_PE.config", "".join(f"; {line}\\n" for line in sys.argv[1:]))
    project.writestr("Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml",
                     '<custom_gcodes_per_print_z><code print_z="4.2" type="0" extruder="1" gcode="M600"/></custom_gcodes_per_print_z>')`,
  "title", "layer_height = 0.2", "first_layer_height = 0.2", "min_layer_height = 0.07", "max_layer_height = 0.25", "top_solid_layers = 5",
  "bed_shape = 0x0,250x0,250x210,0x210", "temperature = 237", "first_layer_temperature = 237", "gcode_flavor = marlin2", ...settings);
  return "two.3mf";
}

/** What a plan changes in a project: its layers, and its objects' least shells. */
export const plannedEntries = ["Metadata/Slic3r_PE_layer_heights_profile.txt", "Metadata/Slic3r_PE_model.config"];

/** The entries of a 3MF that p.3mf does not have just so. */
export function changedEntries(studio, path) {
  return JSON.parse(python(studio, `
a, b = ZipFile("p.3mf"), ZipFile(sys.argv[1])
print(json.dumps([n for n in b.namelist() if n not in a.namelist() or a.read(n) != b.read(n)]))`, path));
}
