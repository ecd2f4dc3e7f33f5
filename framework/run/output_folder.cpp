#include "framework/run/output_folder.hpp"

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>

#include "framework/graph/job.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;

/// Makes `folder` and those above it, and adds the new ones to `made`, outermost first.
void make_folders(const fs::path& folder, std::vector<fs::path>& made) {
  fs::path path;
  for (const fs::path& part : folder) {
    path /= part;
    if (!fs::is_directory(path) && fs::create_directory(path)) made.push_back(path);
  }
}

constexpr std::string_view staging_prefix = ".slicegraph-";
constexpr std::string_view random_letters = "XXXXXX";

/// Removes the staging folders of runs that were killed.
void remove_abandoned(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(staging_prefix) &&
        name.size() == staging_prefix.size() + random_letters.size() &&
        FolderLock(entry.path(), FolderLock::Wait::no).is_held())
      fs::remove_all(entry.path(), ignored);
  }
}

/// The files that the folder's record lists, unless they have changed since. A record is written
/// last.
std::vector<fs::path> earlier_results(const fs::path& folder) {
  const fs::path path = folder / run_record_name;
  const auto record = nlohmann::json::parse(std::ifstream(path), nullptr, false);
  if (!record.is_object() || !record.contains("outputs") || !record.contains("format") ||
      record["format"] != "slicegraph-run")
    return {};
  const fs::file_time_type written = fs::last_write_time(path);
  const fs::path root = fs::canonical(folder);
  std::vector<fs::path> names;
  for (const nlohmann::json& output : record["outputs"]) {
    const fs::path name =
        fs::path(output.is_string() ? output.get<std::string>() : "").lexically_normal();
    // The record may be anyone's, so it must not lead out of the folder, by a link either.
    std::error_code missing;
    if (stays_in_folder(name) && fs::canonical(root / name, missing) == root / name &&
        fs::is_regular_file(root / name) && fs::last_write_time(root / name) <= written)
      names.push_back(name);
  }
  return names;
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder) : folder_(std::move(folder)) {
  std::error_code error;
  try {
    make_folders(folder_, new_folders_);
    const FolderLock alone(folder_, FolderLock::Wait::yes);
    remove_abandoned(folder_);
    std::string pattern = folder_ / std::string(staging_prefix).append(random_letters);
    if (mkdtemp(pattern.data()) != nullptr) {
      staging_ = pattern;
      staging_lock_.emplace(staging_, FolderLock::Wait::no);
      return;
    }
    error = last_error();
  } catch (const fs::filesystem_error& failure) {
    error = failure.code();
  }
  discard();
  throw unwritable(folder_, error);
}

fs::path OutputFolder::path_for(const std::string& name) {
  fs::path relative = fs::path(name).lexically_normal();
  if (!stays_in_folder(relative)) {
    throw BadInput("{}: a node writes only inside the output folder", name);
  }
  const std::scoped_lock lock(mutex_);
  if (staging_.empty()) throw BadInput("{}: the run has ended", name);
  relative = subfolder_ / relative;
  if (!names_.insert(relative).second) throw BadInput("{}: is written twice", name);
  fs::path path = staged(relative);
  std::error_code error;
  fs::create_directories(path.parent_path(), error);
  if (error) throw unwritable(folder_ / name, error);
  // Made under the lock, so that `discard` cannot miss it.
  if (!std::ofstream(path)) throw unwritable(folder_ / name);
  return path;
}

fs::path OutputFolder::write(const std::string& name, std::string_view content) {
  fs::path path = path_for(name);
  std::FILE* file = std::fopen(path.c_str(), "r+b");
  if (file == nullptr) throw unwritable(folder_ / name);
  std::error_code error;
  if (std::fwrite(content.data(), 1, content.size(), file) != content.size()) error = last_error();
  if (std::fclose(file) != 0 && !error) error = last_error();
  if (error) throw unwritable(folder_ / name, error);
  return path;
}

std::vector<std::string> OutputFolder::names() {
  const std::scoped_lock lock(mutex_);
  return {names_.begin(), names_.end()};
}

void OutputFolder::go_on_in(const std::string& subfolder) {
  if (!subfolder.empty() && !stays_in_folder(fs::path(subfolder).lexically_normal()))
    throw BadInput("{}: a node writes only inside the output folder", subfolder);
  const std::scoped_lock lock(mutex_);
  subfolder_ = subfolder;
}

void OutputFolder::commit_run(const std::vector<fs::path>& inputs) {
  std::map<fs::path, fs::path> read;
  std::error_code missing;
  for (const fs::path& input : inputs) read.emplace(fs::canonical(input, missing), input);
  read.erase("");
  const auto input_at = [&](const fs::path& name) {
    return read.find(fs::canonical(folder_ / name, missing));
  };
  const FolderLock alone(folder_, FolderLock::Wait::yes);
  const std::vector<std::string> own = names();
  for (const std::string& name : own) {
    if (const auto input = input_at(name); input != read.end())
      throw BadInput("{}: the result would replace this input; name another folder with -o",
                     input->second.string());
  }
  std::vector<fs::path> outdated = earlier_results(folder_);
  std::erase_if(outdated, [&](const fs::path& name) {
    return std::ranges::binary_search(own, name.string()) || input_at(name) != read.end();
  });
  publish(outdated);
  // This takes only the folders that are now empty.
  for (const fs::path& name : outdated) {
    fs::path above = name.parent_path();
    while (!above.empty() && fs::remove(folder_ / above, missing)) above = above.parent_path();
  }
}

void OutputFolder::publish(const std::vector<fs::path>& outdated) {
  const std::scoped_lock lock(mutex_);
  if (staging_.empty()) throw BadInput("{}: the run was interrupted", folder_.string());
  std::vector<Renaming> renamings;
  const auto put_aside = [&](const fs::path& file) {
    renamings.push_back({file, staging_ / std::to_string(renamings.size())});
  };
  for (const fs::path& name : outdated) put_aside(folder_ / name);
  for (const std::string& name : names_) {
    const fs::path target = folder_ / name;
    try {
      make_folders(target.parent_path(), new_folders_);
      const auto status = fs::symlink_status(target);
      if (fs::is_directory(status))
        throw unwritable(target, std::make_error_code(std::errc::is_a_directory));
      if (fs::exists(status)) put_aside(target);
    } catch (const fs::filesystem_error& failure) {
      throw unwritable(target, failure.code());
    }
    renamings.push_back({staged(name), target});
  }
  if (const auto failed = rename_all(renamings)) {
    const auto& [from, to] = renamings[failed->index];
    throw unwritable(to.parent_path() == staging_ ? from : to, failed->error);
  }
  new_folders_.clear();
}

void OutputFolder::discard() {
  const std::scoped_lock lock(mutex_);
  std::error_code ignored;
  if (!staging_.empty()) fs::remove_all(staging_, ignored);
  staging_.clear();
  staging_lock_.reset();
  for (; !new_folders_.empty(); new_folders_.pop_back()) fs::remove(new_folders_.back(), ignored);
}

}  // namespace slicegraph
