#include "support/html.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::string_view style = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2330; background: #fff;
       max-width: 920px; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; margin: 2rem 0 .25rem; }
p { color: #515b6b; margin: .25rem 0; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
           gap: .75rem; margin: 1.25rem 0; }
.figures div { background: #f3f5f8; border-radius: 6px; padding: .6rem .9rem; font-size: .85rem; }
.figures b { display: block; font-size: 1.4rem; }
.warnings { background: #fff6e0; border-left: 4px solid #e69f00; padding: .6rem 1rem .6rem 2rem;
            max-height: 12rem; overflow-y: auto; }
.legend span { margin-right: 1.2rem; white-space: nowrap; }
.legend svg { width: 26px; margin-right: .3rem; }
.views { display: flex; flex-wrap: wrap; justify-content: space-around; align-items: center; }
.layers { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 1rem; }
.layers figure { margin: 0; font-size: .85rem; color: #515b6b; align-self: end; }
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
svg text { fill: #515b6b; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .6rem; border-bottom: 1px solid #dde2e9; text-align: right; }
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
