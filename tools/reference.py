"""Turns what `slicegraph describe` prints into linked pages. tools/reference starts it."""
import re
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM, FOLDER = sys.argv[1], Path(sys.argv[2])
PORTS = ("Inputs", "Outputs")
NOTE = "`tools/reference` writes this page from the declarations."
# For each family whose nodes a parameter can name: a command that ends with that parameter.
CHOOSERS = {"metric": "optimal pawn.stl layers=200 metric=",
            "solve": "profile pawn.stl tolerance=0.2 solver=",
            "contour": "contours pawn.stl layer=1 contour="}


@dataclass(frozen=True)
class Entry:
    """A port or a parameter."""
    name: str
    kind: str
    state: str
    help: str

    @property
    def meaning(self) -> tuple[str, str]:
        return self.name, self.help


@dataclass
class Subject:
    """A node or a pipeline."""
    name: str
    about: str
    example: str = ""
    sections: dict[str, list[Entry]] = field(default_factory=dict)

    def params(self) -> list[Entry]:
        return [entry for title, entries in self.sections.items() if title not in PORTS
                for entry in entries]


def output_of(*words: str) -> str:
    return subprocess.run([PROGRAM, *words], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def describe(name: str) -> Subject:
    first, *blocks = output_of("describe", name).strip().split("\n\n")
    subject = Subject(name, first.split(": ", 1)[1])
    for block in blocks:
        title, body = block.split(":", 1)
        if title == "For example":
            subject.example = body.strip()
        elif not body.startswith("\n"):
            subject.sections[title] = [Entry(port, "", "", "") for port in body[1:].split(", ")]
        else:
            subject.sections[title] = [Entry(*match) for match in re.findall(
                r"(?m)^  (\S+) \((.*?)(?:, (required|optional|default .*))?\)$(?:\n      (.*))?",
                body)]
    return subject


def plain(text: str) -> str:
    return re.sub(r"([|*<\[\]\\$])", r"\\\1", text)


def table(head: list[str], rows: list[list[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in [head, ["---"] * len(head), *rows])


def anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def default_of(entry: Entry) -> str:
    if entry.state.startswith("default "):
        return "`" + entry.state.removeprefix("default ").replace("|", "\\|") + "`"
    return "required" if entry.state == "required" else ""


class Reference:
    def __init__(self) -> None:
        listed = output_of("nodes").split("\nExperiments:")[0]
        subjects = [describe(name) for name in re.findall(r"(?m)^  (\S+)", listed)]
        self.parts = [each for each in subjects if "/" in each.name]
        self.pipelines = [each for each in subjects if each.name.isidentifier()]
        self.families: dict[str, list[Subject]] = defaultdict(list)
        for node in (each for each in subjects if "." in each.name):
            self.families[node.name.split(".")[0]].append(node)

        # A parameter is shared if its name and its help stand in several places.
        uses = Counter(entry.meaning for each in subjects for entry in each.params())
        self.shared: dict[tuple[str, str], Entry] = {}
        self.group_of: dict[tuple[str, str], str] = {}
        for subject in self.pipelines + subjects:
            for title, entries in subject.sections.items():
                for entry in entries if title not in PORTS else []:
                    if uses[entry.meaning] > 1:
                        self.shared.setdefault(entry.meaning, entry)
                    if title != "Parameters":
                        self.group_of.setdefault(entry.meaning, title)
        # Its default is the commonest one.
        for meaning, entry in self.shared.items():
            states = Counter(other.state for each in subjects for other in each.params()
                             if other.meaning == meaning)
            self.shared[meaning] = Entry(entry.name, entry.kind, states.most_common(1)[0][0],
                                         entry.help)
        self.choices = {family: output_of("complete", "slicegraph " + command).split()
                        for family, command in CHOOSERS.items()}

    def link(self, entry: Entry, folder: str) -> str:
        is_usual = entry.state == self.shared[entry.meaning].state
        own = "" if is_usual else f" ({default_of(entry) or 'no default'})"
        return f"[`{entry.name}`]({folder}parameters.md#{anchor(entry.name)}){own}"

    def parameters(self, subject: Subject, folder: str) -> list[str]:
        blocks = []
        if own := [entry for entry in subject.params() if entry.meaning not in self.shared]:
            blocks.append(table(["Parameter", "Takes", "Default", "Meaning"], [
                [f"`{each.name}`", plain(each.kind), default_of(each), plain(each.help)]
                for each in own]))
        rows = []
        for title, entries in subject.sections.items():
            links = [self.link(each, folder) for each in entries if each.meaning in self.shared]
            if title not in PORTS and links:
                rows.append(["Main ones" if title == "Parameters" else title, ", ".join(links)])
        if len(rows) == 1:
            blocks.append(f"Shared parameters: {rows[0][1]}.")
        elif rows:
            blocks.append(table(["Group", "Shared parameters"], rows))
        return blocks

    def example_of(self, node: Subject) -> str:
        family, last = node.name.split(".")
        if last in self.choices.get(family, []) and \
                all(entry.state != "required" for entry in node.params()):
            return f"```sh\nslicegraph {CHOOSERS[family]}{last}\n```"
        files = [*sorted(ROOT.glob("samples/*.yaml")), *sorted(ROOT.glob("pipelines/*.yaml")),
                 *sorted(ROOT.glob("pipelines/parts/*.yaml"))]
        for before in "use: ", ": ":
            for file in files:
                body = re.split(r"(?m)^nodes:$", file.read_text("utf-8"), maxsplit=1)[-1]
                for entry in re.findall(r"(?m)^  \w+:.*(?:\n    .*)*", body):
                    if re.search(before + re.escape(node.name) + r"\b", entry):
                        lines = re.sub(r"(?m)^", "  ", re.sub(r": +", ": ", entry))
                        return f"As in `{file.relative_to(ROOT)}`:\n\n{lines}"
        sys.exit(f"{node.name} has no example; add one to samples/other_nodes.yaml")

    def nodes_page(self) -> list[str]:
        index = [[family, ", ".join(f"[`{node.name.split('.')[1]}`](#{anchor(node.name)})"
                                    for node in nodes)] for family, nodes in self.families.items()]
        blocks = ["# The nodes", f"A page of [the reference](../reference.md). {NOTE}",
                  table(["Family", "Nodes"], index)]
        for node in (node for nodes in self.families.values() for node in nodes):
            ports = [[f"{title[:-1]} `{port.name}`",
                      plain(port.kind) + (", optional" if port.state else ""), plain(port.help)]
                     for title in PORTS for port in node.sections.get(title, [])]
            blocks += [f"## {node.name}", plain(node.about), self.example_of(node),
                       table(["Port", "Type", "Meaning"], ports) if ports else "",
                       *self.parameters(node, "")]
        return blocks

    def pipeline_section(self, pipeline: Subject, folder: str) -> list[str]:
        ports = [f"{title}: {', '.join(f'`{port.name}`' for port in pipeline.sections[title])}."
                 for title in PORTS if title in pipeline.sections]
        return [f"## {pipeline.name}", plain(pipeline.about),
                pipeline.example and f"    {pipeline.example}", " ".join(ports),
                *self.parameters(pipeline, folder)]

    def parts_page(self) -> list[str]:
        return ["# The parts", "The shipped pipelines are made of these, and so can yours be. "
                f"A page of [the reference](../reference.md). {NOTE}",
                *(block for part in self.parts for block in self.pipeline_section(part, ""))]

    def parameters_page(self) -> list[str]:
        by_name: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.shared.values():
            by_name[entry.name].append(entry)
        groups: dict[str, list[str]] = defaultdict(list)
        for name, entries in by_name.items():
            titles = [self.group_of[e.meaning] for e in entries if e.meaning in self.group_of]
            groups[titles[0] if titles else "Other parameters"].append(name)
        blocks = ["# Shared parameters",
                  "These stand in several nodes or pipelines. Where one has another default, "
                  f"[the reference](../reference.md) gives it in brackets. {NOTE}"]
        for title in sorted(groups, key=lambda title: (title == "Other parameters", title)):
            blocks.append(f"## {title}")
            for name in sorted(groups[title]):
                blocks += [f"### {name}", *(
                    f"{plain(entry.help)} ({plain(entry.kind)}"
                    f"{default_of(entry) and '; '}{'default ' * ('default' in entry.state)}"
                    f"{default_of(entry)})" for entry in by_name[name])]
        return blocks

    def index(self) -> list[str]:
        pages = [["[Shared parameters](reference/parameters.md)", "Each is explained once."],
                 ["[Parts](reference/parts.md)", "What the pipelines are made of."],
                 ["[Nodes](reference/nodes.md)", "Their ports and parameters, with an example."]]
        return ["# Reference",
                f"This page has the pipelines. {NOTE} "
                "`slicegraph describe NAME` prints the same.",
                ", ".join(f"[`{each.name}`](#{each.name})" for each in self.pipelines),
                table(["Page", "Holds"], pages),
                *(block for pipeline in self.pipelines
                  for block in self.pipeline_section(pipeline, "reference/"))]


def main() -> None:
    reference = Reference()
    pages = {"reference": reference.index(), "reference/parts": reference.parts_page(),
             "reference/parameters": reference.parameters_page(),
             "reference/nodes": reference.nodes_page()}
    (FOLDER / "reference").mkdir(parents=True, exist_ok=True)
    for old in FOLDER.glob("reference/*.md"):
        old.unlink()
    for name, blocks in pages.items():
        (FOLDER / f"{name}.md").write_text("\n\n".join(filter(None, blocks)) + "\n", "utf-8")


if __name__ == "__main__":
    main()
