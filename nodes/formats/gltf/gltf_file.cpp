#include "gltf/gltf_file.hpp"

#include <array>
#include <cstring>
#include <utility>

#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/json.hpp"
#include "support/text.hpp"
#include "support/uri.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

/// Links are followed, so that none can lead out.
fs::path file_beside(const std::string& uri, const fs::path& model) {
  const std::string name = percent_decoded(uri);
  const fs::path folder = fs::weakly_canonical(fs::absolute(model).parent_path());
  std::error_code unreadable;
  fs::path target = fs::weakly_canonical(folder / name, unreadable);
  if (name.find_first_of(std::string_view(":\\\0", 3)) != std::string::npos || unreadable ||
      !stays_in_folder(target.lexically_relative(folder))) {
    throw BadInput("{}: it points at {}, which is no file in its own folder", model.string(),
                   in_quotes(uri));
  }
  return target;
}

std::string bytes_in_data_uri(std::string_view uri, const fs::path& model) {
  constexpr std::string_view mark = ";base64,";
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const auto refuse = [&] { throw BadInput("{}: a buffer in it is no base64", model.string()); };
  if (uri.find(mark) == std::string_view::npos) refuse();
  uri.remove_prefix(uri.find(mark) + mark.size());
  while (uri.ends_with('=')) uri.remove_suffix(1);
  std::string bytes;
  std::size_t bits = 0;
  unsigned bit_count = 0;
  for (const char digit : uri) {
    const std::size_t value = digits.find(digit);
    if (value == std::string_view::npos) refuse();
    bits = bits << 6U | value;
    bit_count += 6;
    if (bit_count < 8) continue;
    bit_count -= 8;
    bytes += static_cast<char>(bits >> bit_count);
  }
  return bytes;
}

std::string bytes_at(const std::string& uri, const fs::path& model, const NoteFile& note) {
  if (uri.starts_with("data:")) return bytes_in_data_uri(uri, model);
  const fs::path file = file_beside(uri, model);
  if (note) note(model.parent_path() / percent_decoded(uri));
  if (!fs::is_regular_file(file))
    throw BadInput("{}: its buffer {} cannot be opened", model.string(), in_quotes(uri));
  return InputFile(file).bytes();
}

/// The JSON and the binary chunk of a .glb, each of which follows its length and its type.
std::array<std::string, 2> chunks_of(const InputFile& file) {
  constexpr std::size_t file_header = 12;
  constexpr std::size_t chunk_header = 8;
  const std::string bytes = file.bytes();
  std::array<std::string, 2> chunks;
  std::size_t at = file_header;
  for (std::string& chunk : chunks) {
    if (bytes.size() < at + chunk_header) break;
    std::uint32_t size = 0;
    std::memcpy(&size, &bytes[at], sizeof size);
    at += chunk_header;
    if (size > bytes.size() - at) throw BadInput("{}: is cut off", file.name());
    chunk = bytes.substr(at, size);
    at += size;
  }
  if (chunks[0].empty()) throw BadInput("{}: is cut off", file.name());
  return chunks;
}

void require_readable(const Json& json, const fs::path& path) {
  if (!json.at("asset").at("version").get<std::string>().starts_with("2."))
    throw BadInput("{}: only version 2 of glTF can be read", path.string());
  for (const auto& entry : json.value("extensionsRequired", Json::array())) {
    const auto name = entry.get<std::string>();
    if (name.find("compression") != std::string::npos ||
        name.find("instancing") != std::string::npos ||
        name.find("quantization") != std::string::npos)
      throw BadInput("{}: it requires an extension that cannot be read: {}", path.string(),
                     in_quotes(name));
  }
  for (const Json& image : json.value("images", Json::array())) {
    const std::string uri = image.value("uri", "data:");
    if (!uri.starts_with("data:")) file_beside(uri, path);
  }
}

}  // namespace

GltfFile::GltfFile(const fs::path& path, const NoteFile& note) {
  constexpr std::size_t largest = 2'000'000'000;
  const InputFile file(path);
  if (file.size() > largest) throw BadInput("{}: a glTF file may have 2 GB", file.name());
  auto [text, binary] =
      file.head(4) == "glTF" ? chunks_of(file) : std::array<std::string, 2>{file.text()};
  json = parse_json(text, path.string());
  require_readable(json, path);
  std::size_t total = 0;
  for (const Json& buffer : json.value("buffers", Json::array())) {
    buffers.push_back(buffer.contains("uri")
                          ? bytes_at(buffer["uri"].get<std::string>(), path, note)
                          : std::exchange(binary, {}));
    total += buffers.back().size();
    if (total > largest) throw BadInput("{}: its buffers may have 2 GB", file.name());
  }
}

}  // namespace slicegraph
