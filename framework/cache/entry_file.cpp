#include "framework/cache/entry_file.hpp"

#include <bit>
#include <nlohmann/json.hpp>

#include "framework/cache/hashes.hpp"
#include "support/bytes.hpp"
#include "support/descriptor.hpp"
#include "support/errors.hpp"

namespace slicegraph {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(EntryFile::Part, offset, size, hash)

namespace {

struct Header {
  std::uint64_t index_size = 0;
  Hash checksum;  ///< Of the file's name and the index.
};

Hash checksum_of(const std::filesystem::path& path, std::string_view index) {
  return Digest().add(path.filename().native()).add(index).hash();
}

nlohmann::json notes_json(const Notes& notes) {
  nlohmann::json json{{"summary", notes.summary},          {"warnings", notes.warnings},
                      {"figures", notes.figures},          {"seconds", notes.seconds},
                      {"builds", notes.conditions.builds}, {"read", notes.conditions.files}};
  for (const auto& [slot, text, source] : notes.settled)
    json["settled"].push_back({slot, text, source});
  if (!notes.further_runs.empty()) json["further_runs"] = notes.further_runs;
  if (notes.items) json["items"] = *notes.items;
  if (notes.conditions.job_warnings) json["job_warnings"] = *notes.conditions.job_warnings;
  return json;
}

Notes notes_from(const nlohmann::json& json) {
  Notes notes;
  json.at("summary").get_to(notes.summary);
  json.at("warnings").get_to(notes.warnings);
  json.at("figures").get_to(notes.figures);
  json.at("seconds").get_to(notes.seconds);
  json.at("builds").get_to(notes.conditions.builds);
  json.at("read").get_to(notes.conditions.files);
  for (const nlohmann::json& each : json.value("settled", nlohmann::json::array()))
    notes.settled.push_back({each.at(0), each.at(1), each.at(2)});
  if (json.contains("further_runs")) json.at("further_runs").get_to(notes.further_runs);
  if (json.contains("items")) json.at("items").get_to(notes.items.emplace());
  if (json.contains("job_warnings"))
    json.at("job_warnings").get_to(notes.conditions.job_warnings.emplace());
  return notes;
}

}  // namespace

std::size_t write_entry(const std::filesystem::path& path, const EntryContent& content) {
  std::vector<std::string_view> pieces(2);
  std::size_t offset = 0;
  const auto place = [&](const std::map<std::string, std::string_view>& all) {
    std::map<std::string, EntryFile::Part> parts;
    for (const auto& [name, bytes] : all) {
      parts[name] = {offset, bytes.size(), hash_of(bytes).hex()};
      pieces.push_back(bytes);
      offset += bytes.size();
    }
    return parts;
  };
  // Unlike JSON's text, CBOR keeps names that are not UTF-8.
  std::string index;
  nlohmann::json::to_cbor(nlohmann::json{{"use", content.use},
                                         {"notes", notes_json(content.notes)},
                                         {"files", place(content.files)},
                                         {"values", place(content.values)}},
                          index);
  const auto header = std::bit_cast<std::array<char, sizeof(Header)>>(
      Header{index.size(), checksum_of(path, index)});
  pieces[0] = {header.data(), header.size()};
  pieces[1] = index;
  replace_file(path, pieces);
  return header.size() + index.size() + offset;
}

EntryFile::EntryFile(const std::filesystem::path& path) : file_(path) {
  std::array<char, sizeof(Header)> raw{};
  file_.read(0, raw);
  const auto header = std::bit_cast<Header>(raw);
  std::string index(std::min<std::size_t>(header.index_size, file_.size()), '\0');
  file_.read(raw.size(), index);
  if (checksum_of(path, index) != header.checksum) throw BadInput("{}: is damaged", file_.name());
  first_part_ = raw.size() + index.size();

  const nlohmann::json json = nlohmann::json::from_cbor(index);
  json.at("use").get_to(use);
  notes = notes_from(json.at("notes"));
  json.at("files").get_to(files);
  json.at("values").get_to(values);
}

std::string EntryFile::read(const Part& part) const {
  std::string bytes(part.size, '\0');
  file_.read(first_part_ + part.offset, bytes);
  if (hash_of(bytes).hex() != part.hash) throw BadInput("{}: is damaged", file_.name());
  return bytes;
}

}  // namespace slicegraph
