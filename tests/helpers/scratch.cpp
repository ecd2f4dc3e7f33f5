#include "helpers/scratch.hpp"

#include <fstream>

#include "support/file.hpp"
#include "write/stl.hpp"

namespace slicegraph {

std::filesystem::path Scratch::write(const std::string& name, std::string_view content) const {
  std::filesystem::create_directories(path(name).parent_path());
  std::ofstream file(path(name), std::ios::binary);
  if (!(file << content << std::flush)) throw std::runtime_error("cannot write " + name);
  return path(name);
}

std::filesystem::path Scratch::write_stl(const std::string& name, const Mesh& mesh) const {
  return write(name, binary_stl(mesh));
}

std::string Scratch::read(const std::string& name) const { return InputFile(path(name)).bytes(); }

std::vector<std::string> Scratch::list(const std::string& name) const {
  std::vector<std::string> names;
  std::error_code missing;
  for (const auto& entry : std::filesystem::directory_iterator(path(name), missing)) {
    names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace slicegraph
