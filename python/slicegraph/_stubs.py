"""Writes the type stubs that depend on the pipelines' declarations. The build runs this."""
import textwrap
from pathlib import Path

from ._installation import shipped_pipelines
from ._running import run
from .pipelines import _OPTIONS, _declared

_IMPORTS = """\
from typing import Any, Literal, Mapping, Sequence, overload

from numpy.typing import ArrayLike

from ._plan import Plan
from ._results import Run
from ._values import File, Model, Part, Quantity
"""


def _function(name: str, first: str, types: dict[str, str], doc: str) -> str:
    keywords = "".join(f"    {key}: {annotation} = ...,\n" for key, annotation in types.items())
    body = textwrap.indent('r"""' + doc.replace('"""', "'''") + '\n"""', "    ")
    return f"\ndef {name}(\n    {first}*,\n{keywords}    **more: Any,\n) -> Run:\n{body}\n"


def main() -> None:
    package = Path(__file__).parent
    declared = {name: _declared(name) for name in shipped_pipelines() if name.isidentifier()}
    functions = [_function(name, "", *parts) for name, parts in declared.items()]
    (package / "pipelines.pyi").write_text(_IMPORTS + "".join(functions), "utf-8")

    overloads = [_function("run", f'pipeline: Literal["{name}"], /, ', *parts)
                 for name, parts in declared.items()]
    overloads.append(_function("run", "pipeline: File, /, ", _OPTIONS, run.__doc__ or ""))
    exports = (package / "__init__.py").read_text("utf-8").partition("\n\ndef ")[0]
    exports = exports.replace("from ._running import run\n", _IMPORTS.replace(
        "from ._plan import Plan\nfrom ._results import Run\n", ""))
    (package / "__init__.pyi").write_text(
        exports + "\n__version__: str\n" + "".join("\n@overload" + text for text in overloads),
        "utf-8")


if __name__ == "__main__":
    main()
