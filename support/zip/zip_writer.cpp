// The records are those of PKWARE's APPNOTE, sections 4.3 and 4.5.3.
#include "zip/zip_writer.hpp"

#include <algorithm>

#include "support/bytes.hpp"
#include "support/file.hpp"
#include "zip/deflate.hpp"

namespace slicegraph {
namespace {

// A field that has its largest value says that the real one is in a Zip64 record.
constexpr std::uint64_t largest_short = 0xFFFF;
constexpr std::uint64_t largest_long = 0xFFFF'FFFF;

constexpr std::uint16_t zip_version = 20;
constexpr std::uint16_t zip64_version = 45;
constexpr std::uint16_t made_on_unix = 3 << 8 | zip64_version;

void put_short(std::string& bytes, std::uint64_t value) {
  put(bytes, static_cast<std::uint16_t>(std::min(value, largest_short)));
}
void put_long(std::string& bytes, std::uint64_t value) {
  put(bytes, static_cast<std::uint32_t>(std::min(value, largest_long)));
}

/// What follows the directory, and tells where that is.
std::string closing_records(std::uint64_t count, std::uint64_t start, std::uint64_t size) {
  std::string bytes;
  if (count >= largest_short || std::max(start, size) >= largest_long) {
    constexpr std::uint64_t rest_of_record = 44;
    bytes += "PK\6\6";
    put(bytes, rest_of_record);
    put(bytes, made_on_unix);
    put(bytes, zip64_version);
    bytes.append(8, '\0');  // All zeros here number the one disk.
    for (const std::uint64_t value : {count, count, size, start}) put(bytes, value);
    bytes += "PK\6\7";
    put_long(bytes, 0);
    put(bytes, start + size);
    put_long(bytes, 1);
  }
  bytes += "PK\5\6";
  bytes.append(4, '\0');
  put_short(bytes, count);
  put_short(bytes, count);
  put_long(bytes, size);
  put_long(bytes, start);
  put_short(bytes, 0);  // There is no comment.
  return bytes;
}

}  // namespace

struct ZipWriter::Member {
  std::string_view name;
  bool is_deflated;
  std::uint32_t checksum;
  std::uint64_t size;
  std::uint64_t packed_size;
  std::uint64_t start;

  [[nodiscard]] std::string header() const {
    const std::string extra = zip64_field(false);
    return "PK\3\4" + shared_fields(extra) + std::string(name) + extra;
  }

  [[nodiscard]] std::string directory_entry() const {
    constexpr std::uint32_t readable_file = 0100644U << 16;
    const std::string extra = zip64_field(start >= largest_long);
    std::string bytes = "PK\1\2";
    put(bytes, made_on_unix);
    bytes += shared_fields(extra);
    bytes.append(6, '\0');  // It has no comment, lies on the first disk, and is not marked as text.
    put(bytes, readable_file);
    put_long(bytes, start);
    return bytes + std::string(name) + extra;
  }

 private:
  [[nodiscard]] bool is_large() const { return std::max(size, packed_size) >= largest_long; }

  [[nodiscard]] std::string zip64_field(bool with_start) const {
    std::string values;
    if (is_large()) {
      put(values, size);
      put(values, packed_size);
    }
    if (with_start) put(values, start);
    if (values.empty()) return {};
    std::string field;
    put_short(field, 1);
    put_short(field, values.size());
    return field + values;
  }

  [[nodiscard]] std::string shared_fields(std::string_view extra) const {
    constexpr std::uint16_t name_is_utf8 = 1 << 11;
    constexpr std::uint16_t deflate = 8;
    constexpr std::uint16_t midnight = 0;
    constexpr std::uint16_t new_year_1980 = 1 << 5 | 1;
    const bool is_ascii = std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; });
    std::string bytes;
    put(bytes, is_large() || start >= largest_long ? zip64_version : zip_version);
    put_short(bytes, is_ascii ? 0 : name_is_utf8);
    put_short(bytes, is_deflated ? deflate : 0);
    put(bytes, midnight);
    put(bytes, new_year_1980);
    put(bytes, checksum);
    put_long(bytes, is_large() ? largest_long : packed_size);
    put_long(bytes, is_large() ? largest_long : size);
    put_short(bytes, name.size());
    put_short(bytes, extra.size());
    return bytes;
  }
};

ZipWriter::ZipWriter(const std::filesystem::path& path)
    : path_(path), file_(std::fopen(path.c_str(), "wb"), &std::fclose) {
  if (!file_) fail(last_error().message());
}

ZipWriter::~ZipWriter() {
  std::error_code ignored;
  if (!is_finished_) std::filesystem::remove(path_, ignored);
}

void ZipWriter::fail(std::string_view cause) const {
  throw BadInput("{}: cannot be written: {}", path_.filename().string(), cause);
}

void ZipWriter::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size())
    fail(last_error().message());
  written_ += bytes.size();
}

void ZipWriter::add_member(const Member& member, std::string_view bytes) {
  if (member.name.size() > largest_short) fail("a member's name is too long");
  if (!names_.emplace(member.name).second)
    fail(fmt::format("it would have two members named {}", member.name));
  directory_ += member.directory_entry();
  write(member.header());
  write(bytes);
}

void ZipWriter::add(const std::string& name, std::string_view content, Packing packing) {
  if (packing == Packing::stored || content.empty()) {
    return add_member({name, false, checksum_of(content), content.size(), content.size(), written_},
                      content);
  }
  DeflateStream stream;
  stream.add(content);
  add(name, std::move(stream));
}

void ZipWriter::add(const std::string& name, DeflateStream content) {
  const auto [bytes, size, checksum] = std::move(content).finish();
  add_member({name, true, checksum, size, bytes.size(), written_}, bytes);
}

void ZipWriter::finish() {
  const std::string closing = closing_records(names_.size(), written_, directory_.size());
  write(directory_);
  write(closing);
  if (std::fclose(file_.release()) != 0) fail(last_error().message());
  is_finished_ = true;
}

}  // namespace slicegraph
