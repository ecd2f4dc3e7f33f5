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

template <class Cache, class Read>
const auto& read_once(Cache& cache, const fs::path& path, const fs::path& canonical,
                      FileWatch& watch, Read read, std::vector<Fault>& faults) {
  // The paths in a file are taken relative to the name that it was read by.
  const std::string key = path.native() + '\0' + canonical.native() + watch.note(canonical);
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

std::vector<std::string> yaml_names_in(const fs::path& folder, const fs::path& subfolder) {
  std::vector<std::string> names;
  std::error_code missing;
  for (const auto& entry : fs::directory_iterator(folder / subfolder, missing)) {
    if (entry.path().extension() == ".yaml") names.push_back(subfolder / entry.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

fs::path locate_yaml(const Yaml& name, const std::vector<fs::path>& folders,
                     std::string_view what) {
  if (!has_yaml_extension(name.text) && !name.text.starts_with('.')) {
    for (const fs::path& folder : folders) {
      if (fs::path path = folder / (name.text + ".yaml"); is_file(path)) return path;
    }
  }
  fs::path path = path_from(name.place, name.text);
  if (is_file(path)) return path;
  if (has_yaml_extension(name.text)) throw BadInput("there is no file {}", path.string());
  for (const fs::path& folder : folders) {
    if (path = folder / (lower(name.text) + ".yaml"); is_file(path)) return path;
  }
  const fs::path subfolder = fs::path(name.text).parent_path();
  std::vector<std::string> known;
  for (const fs::path& folder : folders) {
    if (known.empty()) known = yaml_names_in(folder, subfolder);
  }
  throw BadInput("unknown {} {}{}", what, in_quotes(name.text), suggest(name.text, known));
}

bool Library::names_pipeline(std::string_view use) {
  return has_yaml_extension(use) || use.find('/') != std::string_view::npos ||
         use.find('.') == std::string_view::npos;
}

Yaml Library::own_part(const Yaml& name, const PipelineFile& outermost) const {
  if (has_yaml_extension(name.text) || name.text.find('/') == std::string::npos) return name;
  const fs::path user(name.place.source);
  for (const fs::path& file : {user, outermost.path}) {
    if (is_shipped(file.native())) continue;
    const fs::path own = fs::absolute(file).parent_path() / (name.text + ".yaml");
    // A part of the user's may be built around ours of the same name.
    std::error_code ignored;
    if (is_file(own) && !fs::equivalent(own, user, ignored)) return Yaml::scalar(own, name.place);
  }
  return name;
}

const PipelineFile& Library::pipeline(const Yaml& written, std::vector<Fault>& faults, Paths* read,
                                      const PipelineFile* outermost) {
  const Yaml name = outermost != nullptr ? own_part(written, *outermost) : written;
  const std::scoped_lock lock(mutex_);
  // A program that uses the engine may change its working directory between runs.
  std::error_code removed;
  std::string user(name.place.source);
  if (!user.starts_with('/')) user = fs::current_path(removed) / user;
  auto& [path, canonical] = located_[{std::move(user), name.text}];
  if (canonical.empty())
    canonical = fs::canonical(path = locate_yaml(name, {shipped_}, "pipeline"));
  if (read != nullptr) read->insert(canonical);
  return read_once(pipelines_, path, canonical, watch_, read_pipeline_file, faults);
}

const Yaml& Library::preset(const Yaml& name, const Yaml& folder, std::vector<Fault>& faults,
                            Paths* read) {
  const std::vector<fs::path> folders{path_from(folder.place, folder.text), shipped_ / folder.text};
  const fs::path path = locate_yaml(name, folders, "preset");
  const fs::path canonical = fs::canonical(path);
  const std::scoped_lock lock(mutex_);
  read->insert(canonical);
  return read_once(presets_, path, canonical, watch_, read_versioned_yaml, faults);
}

std::vector<std::string> Library::shipped_names(const std::string& folder) const {
  return yaml_names_in(shipped_, folder);
}

}  // namespace slicegraph
