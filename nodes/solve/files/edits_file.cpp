#include "solve/files/edits_file.hpp"

#include "support/yaml_fields.hpp"

namespace slicegraph {

std::vector<CurveEdit> read_edits(const std::filesystem::path& path) {
  YamlFields fields;
  const Yaml root = fields.open(path, {"edits"});
  std::vector<CurveEdit> edits;
  const Yaml& all = fields.required(root, "edits");
  for (const Yaml& item : all.is_list() ? all.items : fields.list(all)) {
    if (item.is_map()) check_keys(item, {"tool", "height", "range", "change"}, fields.faults);
    const bool linear = fields.choice(item, "tool", {"quadratic", "linear"}) == "linear";
    edits.push_back({linear ? CurveEdit::Tool::linear : CurveEdit::Tool::quadratic,
                     fields.length(fields.required(item, "height")),
                     fields.positive_length(item, "range"),
                     fields.length(fields.required(item, "change"))});
  }
  fields.finish();
  return edits;
}

}  // namespace slicegraph
