#pragma once
#include <map>
#include <string>
#include <string_view>

namespace slicegraph {

/// By name. The entries of a list have commas between them.
using MacroVariables = std::map<std::string, std::string>;

/// Custom G-code with its macros filled in, as PrusaSlicer and Bambu's line write them:
/// {expression} and {if}…{elsif}…{else}…{endif}. Expressions have numbers, strings, variables with
/// an index, arithmetic, comparisons, logic, a ? b : c, min, max, int, round, abs and is_nil, and
/// =~ for patterns that only look for words.
/// @throws BadInput, quoting the macro, for anything else in a branch that is taken.
[[nodiscard]] std::string expand_macros(std::string_view code, const MacroVariables& variables);

}  // namespace slicegraph
