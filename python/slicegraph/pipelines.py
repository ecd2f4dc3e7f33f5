"""The shipped pipelines as functions, whose signatures and help come from their declarations.

`pipelines.optimal(model="part.stl")` is `run("optimal", model="part.stl")`.
"""
import inspect
import keyword
import textwrap
from typing import Any, Callable

from ._installation import engine, prefix, shipped_pipelines
from ._results import Run
from ._running import run

_OPTIONS = {"out": "File | None", "threads": "int | None", "cache": "bool",
            "allow_programs": "bool"}
_PLAN = "File | Plan | ArrayLike"


def _annotation(param: dict[str, Any]) -> str:
    special = {"model": "Model", "plan": _PLAN, "weights": "Part", "pose_weights": "Part"}
    item = special.get(param["name"], param["item"])
    if param["names_a_part"]:
        return "Part | Sequence[Part] | None"
    if param["is_table"]:
        return f"Mapping[str, {item}] | str | None"
    if param["is_list"]:
        return f"{item} | Sequence[Any] | ArrayLike | None"
    return f"{item} | None"


def _declared(name: str) -> tuple[dict[str, str], str]:
    """The types of a pipeline's keywords, and its docstring."""
    params = [param for param in engine().parameters_of(name) if param["name"].isidentifier()
              and not keyword.iskeyword(param["name"]) and param["name"] not in _OPTIONS]
    source = (prefix() / f"share/slicegraph/pipelines/{name}.yaml").read_text("utf-8")
    about = next((line for line in source.splitlines() if line.startswith("about: ")), "")
    lines = [about.removeprefix("about: ").strip('"'), ""]
    for param in params:
        default = f", by default {param['default']}" if param["default"] else ""
        lines += textwrap.wrap(f"{param['name']} ({param['takes']}{default}): {param['help']}", 96,
                               subsequent_indent="    ")
    return {**{param["name"]: _annotation(param) for param in params}, **_OPTIONS}, "\n".join(lines)


def __getattr__(name: str) -> Callable[..., Run]:
    if name.startswith("_") or name not in shipped_pipelines():
        raise AttributeError(f"slicegraph ships no pipeline {name!r}")

    def function(**values: Any) -> Run:
        return run(name, **values)

    types, function.__doc__ = _declared(name)
    function.__name__ = function.__qualname__ = name
    defaults = run.__kwdefaults__
    keywords = [inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=defaults.get(key))
                for key in types]
    # A metric or a solver that is chosen brings parameters of its own.
    keywords.append(inspect.Parameter("more", inspect.Parameter.VAR_KEYWORD))
    setattr(function, "__signature__", inspect.Signature(keywords, return_annotation=Run))
    globals()[name] = function
    return function


def __dir__() -> list[str]:
    return shipped_pipelines()
