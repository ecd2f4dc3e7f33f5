#include "pipeline_zip.hpp"

#include "support/file.hpp"
#include "support/text.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

/// A YAML string in which `$` starts no parameter.
std::string literal(const std::string& text) {
  std::string doubled;
  for (const char c : text) doubled.append(c == '$' ? 2 : 1, c);
  return nlohmann::json(doubled).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

class PipelineZip {
 public:
  PipelineZip(const Setup& setup, const Workspace& workspace, const std::filesystem::path& path)
      : setup_(setup), workspace_(workspace), zip_(path) {
    if (setup.takes("model")) zip_.add(model_, InputFile(setup.model).bytes());
  }

  /// The files that were drawn get `prefix` in front of their names.
  void add(const std::string& name, const Values& values, const std::string& prefix) {
    const bool is_shipped = Offer::is_shipped(setup_.pipeline);
    // As defaults the values would give way to the machine's own.
    std::string text = fmt::format(
        "slicegraph: 1\nabout: A plan from the studio. 'slicegraph run {}' makes it again.\n"
        "nodes:\n  studio:\n    use: {}\n    with:{}\n",
        name, is_shipped ? setup_.pipeline : literal(in_full(setup_.pipeline)),
        values.empty() ? " {}" : "");
    for (const auto& [param, value] : values)
      text += fmt::format("      {}: {}\n", param, literal(packed(param, value, prefix)));
    zip_.add(name, is_shipped ? text + "outputs:\n  plan: studio.plan\n" : text);
  }
  void finish() { zip_.finish(); }

 private:
  /// Files from the command line stay where they are, so the pipeline names them in full.
  static std::string in_full(std::string_view item) {
    const std::filesystem::path path(item);
    // A Python function's name may follow its file's.
    const std::filesystem::path file(item.substr(0, item.rfind(':')));
    return is_regular_file(path) || is_regular_file(file) ? absolute(path) : path;
  }

  std::string packed(const std::string& param, const std::string& value,
                     const std::string& prefix) {
    if (param == "model") return model_;
    const Outline::Param* known = param_of(*setup_.outline, param);
    if (!known->reaches_a_file &&
        !(known->names_a_part && value.find_first_of("./") != std::string::npos))
      return value;
    if (value.find(',') != std::string::npos && std::filesystem::is_regular_file(value))
      return in_full(value);
    std::vector<std::string> items;
    for (const std::string_view item : split(value, ",")) {
      const std::size_t own = item.find(workspace_.folder().native());
      if (own == std::string_view::npos) {
        items.push_back(in_full(item));
        continue;
      }
      // Only the items of plate_plans have a key in front: "plate2:".
      const std::string key(item.substr(0, own));
      const std::string name =
          key.empty() ? prefix + param + ".yaml" : key.substr(0, own - 1) + ".txt";
      zip_.add(name, InputFile(item.substr(own)).bytes());
      items.push_back(key + name);
    }
    return join(items, ",");
  }

  const Setup& setup_;
  const Workspace& workspace_;
  const std::string model_ = "model/" + setup_.model.filename().string();
  ZipWriter zip_;
};

}  // namespace

std::filesystem::path pipeline_zip(const Setup& setup, const Runs& runs, const Values& values,
                                   const Workspace& workspace,
                                   const std::filesystem::path& folder) {
  std::filesystem::path path = folder / "pipeline.zip";
  PipelineZip zip(setup, workspace, path);
  zip.add("pipeline.yaml", values, "");
  for (const StudioPlate& plate : setup.plates) {
    if (!plate.name.empty() && plate.has_work())
      zip.add(plate.name + ".yaml", runs.values_for(plate), plate.name + "-");
  }
  zip.finish();
  return path;
}

}  // namespace slicegraph
