#include "edits_file.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"
#include "support/yaml.hpp"

namespace slicegraph {
namespace {

CurveEdit read_edit(const Yaml& item, std::vector<Fault>& faults) {
  if (item.is_map()) check_keys(item, {"tool", "height", "range", "change"}, faults);
  const auto length = [&](const char* key) {
    const Yaml* value = item.find(key);
    if (value == nullptr) {
      faults.push_back({item.place, fmt::format("an edit needs '{}'", key)});
    } else if (const auto parsed = parse_length(value->text)) {
      return *parsed;
    } else {
      faults.push_back(
          {value->place, fmt::format("{} must be a length, not {}{}", key, in_quotes(value->text),
                                     decimal_comma_hint(value->text))});
    }
    return 1.0;
  };
  CurveEdit edit{CurveEdit::Tool::quadratic, length("height"), length("range"), length("change")};
  if (edit.range <= 0) faults.push_back({item.find("range")->place, "range must be > 0"});

  const Yaml* tool = item.find("tool");
  if (tool != nullptr && equal_ignoring_case(tool->text, "linear")) {
    edit.tool = CurveEdit::Tool::linear;
  } else if (tool != nullptr && !equal_ignoring_case(tool->text, "quadratic")) {
    faults.push_back(
        {tool->place, "tool must be quadratic or linear, not " + in_quotes(tool->text)});
  }
  return edit;
}

}  // namespace

std::vector<CurveEdit> read_edits(const std::filesystem::path& path) {
  std::vector<Fault> faults;
  std::vector<CurveEdit> edits;
  if (const Yaml root = read_versioned_yaml(path, faults); root.is_map()) {
    check_keys(root, {"slicegraph", "about", "edits"}, faults);
    if (const Yaml* list = root.find("edits"); list != nullptr && list->is_list()) {
      for (const Yaml& item : list->items) edits.push_back(read_edit(item, faults));
    } else {
      faults.push_back({root.place, "the file needs a list 'edits'"});
    }
  }
  if (!faults.empty()) throw BadInput("{}", list_faults(faults));
  return edits;
}

}  // namespace slicegraph
