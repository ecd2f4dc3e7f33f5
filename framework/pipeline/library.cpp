#include "framework/pipeline/library.hpp"

#include <algorithm>

#include "framework/pipeline/param_values.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

bool has_yaml_extension(std::string_view name) {
  const std::string extension = lower(fs::path(name).extension().string());
  return extension == ".yaml" || extension == ".yml";
}

std::vector<std::string> names_in(const fs::path& folder, const fs::path& subfolder) {
  std::vector<std::string> names;
  std::error_code missing;
  for (const auto& entry : fs::directory_iterator(folder / subfolder, missing)) {
    if (entry.path().extension() == ".yaml") names.push_back(subfolder / entry.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

/// A bare name means `<folder>/<name>.yaml` where there is one, so that a stray file called
/// "optimal" cannot stand in for the pipeline.
fs::path locate(const Yaml& name, const std::vector<fs::path>& folders, std::string_view what) {
  if (!has_yaml_extension(name.text) && !name.text.starts_with('.')) {
    for (const fs::path& folder : folders) {
      if (fs::path path = folder / (name.text + ".yaml"); is_file(path)) return path;
    }
  }
  fs::path path = path_from(name.place, name.text);
  if (is_file(path)) return path;
  if (has_yaml_extension(name.text)) throw BadInput("there is no file {}", path.string());
  const fs::path subfolder = fs::path(name.text).parent_path();
  std::vector<std::string> known;
  for (const fs::path& folder : folders) {
    if (known.empty()) known = names_in(folder, subfolder);
  }
  throw BadInput("unknown {} {}{}", what, in_quotes(name.text), suggest(name.text, known));
}

template <class Cache, class Read>
const auto& read_once(Cache& cache, const fs::path& path, Read read, std::vector<Fault>& faults) {
  const fs::path key = fs::canonical(path);
  if (!cache.contains(key)) {
    std::vector<Fault> found;
    auto content = read(path, found);
    cache[key] = {std::move(content), std::move(found)};
  }
  const auto& parsed = cache.at(key);
  faults.insert(faults.end(), parsed.faults.begin(), parsed.faults.end());
  return parsed.content;
}

}  // namespace

bool Library::names_pipeline(std::string_view use) {
  return has_yaml_extension(use) || use.find('/') != std::string_view::npos ||
         use.find('.') == std::string_view::npos;
}

const PipelineFile& Library::pipeline(const Yaml& name, std::vector<Fault>& faults) {
  fs::path& path = located_[{name.place.source, name.text}];
  if (path.empty()) path = locate(name, {shipped_}, "pipeline");
  return read_once(pipelines_, path, read_pipeline_file, faults);
}

const Yaml& Library::preset(const Yaml& name, const Yaml& folder, std::vector<Fault>& faults) {
  const std::vector<fs::path> folders{path_from(folder.place, folder.text), shipped_ / folder.text};
  return read_once(presets_, locate(name, folders, "preset"), read_versioned_yaml, faults);
}

std::vector<std::string> Library::shipped_names(const std::string& folder) const {
  return names_in(shipped_, folder);
}

std::vector<fs::path> Library::files_read() const {
  std::vector<fs::path> paths;
  for (const auto& entry : pipelines_) paths.push_back(entry.first);
  for (const auto& entry : presets_) paths.push_back(entry.first);
  return paths;
}

}  // namespace slicegraph
