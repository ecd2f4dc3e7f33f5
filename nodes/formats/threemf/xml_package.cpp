#include "threemf/xml_package.hpp"

#include <zip.h>

#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/units.hpp"
#include "zip/deflate.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

constexpr zip_uint64_t largest_part = 4'000'000'000;
/// Models pack to about a tenth. A part that is large and packs far better than that is a trap.
constexpr zip_uint64_t largest_unchecked_part = 20'000'000;
constexpr zip_uint64_t best_packing = 200;

}  // namespace

XmlPackage::XmlPackage(const std::filesystem::path& path)
    : source_(path.string()),
      size_(InputFile(path).size()),
      archive_(zip_open(path.c_str(), ZIP_RDONLY, nullptr), &zip_discard) {
  if (size_ == 0) throw BadInput("{}: is empty", source_);
  if (!archive_) throw BadInput("{}: is cut off, or no 3MF file: it is not a whole zip", source_);
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
    if (const char* name = zip_get_name(archive_.get(), i, 0))
      indices_.emplace(member_key(name), i);
  }
}

std::vector<std::string> XmlPackage::keys() const {
  std::vector<std::string> keys;
  keys.reserve(indices_.size());
  for (const auto& entry : indices_) keys.push_back(entry.first);
  return keys;
}

std::optional<std::uint64_t> XmlPackage::index_of(std::string_view name) const {
  const auto found = indices_.find(member_key(name));
  return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

std::size_t XmlPackage::size_of(std::uint64_t index, std::string_view name) const {
  zip_stat_t entry{};
  zip_stat_index(archive_.get(), index, 0, &entry);
  if (entry.size > largest_part)
    throw BadInput("{}: {} unpacks to more than {}", source_, name, show_memory(largest_part));
  if (entry.size > largest_unchecked_part &&
      entry.size / best_packing > std::min<zip_uint64_t>(entry.comp_size, size_)) {
    throw BadInput("{}: {} unpacks to {}, more than {} times its size", source_, name,
                   show_memory(static_cast<double>(entry.size)), best_packing);
  }
  return entry.size;
}

void XmlPackage::unpack(std::uint64_t index, std::string_view name, std::span<char> bytes) const {
  const auto read_whole = [&](zip_flags_t flags, std::span<char> into) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(archive_.get(), index, flags), &zip_fclose);
    // The spare byte makes the library read to the end, where it compares the checksum.
    char spare = 0;
    return file && zip_fread(file.get(), into.data(), into.size()) == std::ssize(into) &&
           zip_fread(file.get(), &spare, 1) == 0;
  };
  zip_stat_t entry{};
  zip_stat_index(archive_.get(), index, 0, &entry);
  bool is_whole = false;
  if (entry.comp_method != ZIP_CM_DEFLATE) {
    is_whole = read_whole(0, bytes);
  } else if (entry.comp_size <= size_) {
    // libdeflate is several times as fast as libzip's own way.
    std::string packed(entry.comp_size, '\0');
    is_whole = read_whole(ZIP_FL_COMPRESSED, packed) && inflate_into(packed, bytes) &&
               checksum_of({bytes.data(), bytes.size()}) == entry.crc;
  }
  if (!is_whole) throw BadInput("{}: {} is damaged and cannot be unpacked", source_, name);
}

std::optional<std::string> XmlPackage::bytes(std::string_view name) const {
  const auto index = index_of(name);
  if (!index) return std::nullopt;
  std::string content(size_of(*index, name), ' ');
  unpack(*index, name, content);
  return content;
}

std::unique_ptr<pugi::xml_document> XmlPackage::read(std::string_view name) const {
  if (name.starts_with('/')) name.remove_prefix(1);
  const auto index = index_of(name);
  if (!index) return nullptr;
  const std::size_t size = size_of(*index, name);
  std::unique_ptr<void, pugi::deallocation_function> content(
      pugi::get_memory_allocation_function()(size + 1), pugi::get_memory_deallocation_function());
  if (!content) throw std::bad_alloc();
  unpack(*index, name, {static_cast<char*>(content.get()), size});

  auto document = std::make_unique<pugi::xml_document>();
  const auto result = document->load_buffer_inplace_own(content.release(), size);
  if (!result) {
    throw BadInput("{}: {} is not valid XML at byte {}: {}", source_, name, result.offset,
                   result.description());
  }
  return document;
}

std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

}  // namespace slicegraph
