#include "workspace.hpp"

#include <algorithm>
#include "support/descriptor.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {

namespace fs = std::filesystem;

std::size_t Workspace::open(const fs::path& model, const Values& values,
                            const RunSettings& settings) {
  Values reading{{"model", model}};
  for (const Outline::Param& param : host.outline("parts/placed", {}).params) {
    if (values.contains(param.info.name))
      reading.emplace(param.info.name, values.at(param.info.name));
  }
  host.run("parts/placed", reading, settings);
  const std::scoped_lock lock(mutex_);
  models_.push_back(model);
  return models_.size() - 1;
}

fs::path Workspace::model(std::size_t number) {
  const std::scoped_lock lock(mutex_);
  if (number >= models_.size()) throw BadInput("there is no model {}", number);
  return models_[number];
}

fs::path Workspace::place_for(const std::string& name) {
  const fs::path last = fs::path(one_line(name)).filename();
  if (last.empty() || last == "." || last == ".." || last.native().size() > 200)
    throw BadInput("{} is no name for a model", in_quotes(name));
  const fs::path own = folder() / std::to_string(++uploads_);
  fs::create_directory(own);
  return own / last;
}

fs::path Workspace::file_with(const std::string& content, const char* extension) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = files_.find(content); found != files_.end()) return found->second;
  fs::path path = folder() / fmt::format("{}.{}", files_.size(), extension);
  replace_file(path, {content});
  return files_[content] = path;
}

int Workspace::revision() {
  const std::scoped_lock lock(mutex_);
  const auto is_users = [&](const fs::path& path) {
    return !path.native().starts_with((folder() / "").native());
  };
  if (std::ranges::any_of(host.changed_files(), is_users)) ++revision_;
  return revision_;
}

std::string Workspace::tidied(std::string message) const {
  const std::string own = folder().string() + "/";
  for (std::size_t at = message.find(own); at != std::string::npos; at = message.find(own, at)) {
    const std::size_t after = message.find_first_not_of("0123456789", at + own.size());
    message.erase(
        at, after != std::string::npos && message[after] == '/' ? after + 1 - at : own.size());
  }
  for (const std::string& noise :
       {std::string("command line: "), (host.data_folder() / "").string()}) {
    for (std::size_t at = message.find(noise); at != std::string::npos;
         at = message.find(noise, at))
      message.erase(at, noise.size());
  }
  return message;
}

}  // namespace slicegraph
