#include "support/html.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::string_view style = R"(
:root { color-scheme: light dark;
        --ink: #1c2330; --soft: #515b6b; --line: #dde2e9; --panel: #f3f5f8; --paper: #fff; --notice: #fff6e0; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6eaf0; --soft: #aab3c0; --line: #39414e; --panel: #222833; --paper: #161a21; --notice: #352c14; }
  /* Pictures of parts are drawn for white paper. */
  :is(.layers, .views, .board, .numbered) { --ink: #1c2330; --soft: #515b6b; color: var(--ink); background: #fff; border-radius: 6px; }
  .layers { padding: .6rem; }
  polyline[stroke="#000000"] { stroke: var(--ink); }
}
path[stroke="#dde2e9"] { stroke: var(--line); }
circle[stroke="#1c2330"] { stroke: var(--ink); }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
       max-width: 920px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 2rem 0 .25rem; }
p { color: var(--soft); margin: .25rem 0; }
h2.plate { font-size: 1.3rem; border-top: 2px solid var(--line); padding-top: 1rem; }
.account { background: var(--panel); border-radius: 6px; padding: .6rem 1rem; margin: 1rem 0; }
.account p { color: var(--ink); }
.account .within { margin-left: 1.5rem; }
.compared { margin: 1rem 0; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
           gap: .75rem; margin: 1.25rem 0; }
.figures div { background: var(--panel); border-radius: 6px; padding: .6rem .9rem; font-size: .85rem; }
.figures b { display: block; font-size: 1.4rem; }
.warnings { background: var(--notice); border-left: 4px solid #e69f00; padding: .6rem 1rem .6rem 2rem;
            max-height: 12rem; overflow-y: auto; }
.legend span { margin-right: 1.2rem; white-space: nowrap; }
.legend svg { width: 26px; margin-right: .3rem; }
.views { display: flex; flex-wrap: wrap; justify-content: space-around; align-items: center; }
.layers { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 1rem; margin-top: 1rem; }
.layers figure { margin: 0; font-size: .85rem; color: var(--soft); align-self: end; }
.layers svg { max-height: 300px; }
.layers svg.part { max-height: 420px; }
.layers svg.part svg { width: revert-layer; max-height: none; }
.part + figcaption { text-align: center; }
.wide { overflow-x: auto; font-size: .85rem; }
.board { margin: 1rem 0; }
.board svg { border: 1px solid #aab3c0; }
.numbered { position: relative; width: max-content; margin: 1rem auto; font-size: 11px; }
.numbered span { position: absolute; transform: translate(-50%, -50%); text-shadow: 0 0 3px #fff, 0 0 3px #fff; }
.scale { display: inline-block; width: 240px; height: .8em; }
svg { width: 100%; font-size: 13px; }
svg text { fill: var(--soft); }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .6rem; border-bottom: 1px solid var(--line); text-align: right; }
th:first-child, td:first-child, th:last-child, td:last-child { text-align: left; }
)";

}  // namespace

std::string page(std::string_view title, std::string_view body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}</body>
</html>
)",
                     escape_markup(title), style, body);
}

}  // namespace slicegraph
