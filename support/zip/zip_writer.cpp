#include "zip/zip_writer.hpp"

#include <unistd.h>
#include <zip.h>
#include <algorithm>
#include <fstream>

#include "support/file.hpp"
#include "support/text.hpp"
#include "support/uri.hpp"
#include "zip/deflate.hpp"

namespace slicegraph {
namespace {

/// A member as it will stand in the file. libdeflate has packed it, since libzip's own way would
/// double the time of `handoff`.
struct SpooledMember {
  int spool;
  off_t start;
  zip_stat_t stat;
  zip_uint64_t position = 0;
};

/// libzip's `zip_source_callback` for one.
zip_int64_t serve_member(void* state, void* data, zip_uint64_t size, zip_source_cmd_t command) {
  auto* const member = static_cast<SpooledMember*>(state);
  switch (command) {
    case ZIP_SOURCE_SUPPORTS:
      return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_STAT:
      *static_cast<zip_stat_t*>(data) = member->stat;
      return sizeof(zip_stat_t);
    case ZIP_SOURCE_READ: {
      const ssize_t count =
          pread(member->spool, data, std::min(size, member->stat.comp_size - member->position),
                member->start + static_cast<off_t>(member->position));
      member->position += std::max<ssize_t>(count, 0);
      return count;
    }
    case ZIP_SOURCE_ERROR:
      std::ranges::copy(std::array{ZIP_ER_READ, errno}, static_cast<int*>(data));
      return 2 * sizeof(int);
    case ZIP_SOURCE_FREE:
      delete member;
      return 0;
    default:
      member->position = 0;
      return 0;
  }
}

/// A file without a name, on the disk that has room for the result.
std::FILE* spool_beside(const std::filesystem::path& path) {
  const std::string name = path.string() + ".part";
  std::FILE* const file = std::fopen(name.c_str(), "w+be");
  if (file != nullptr) unlink(name.c_str());
  return file;
}

}  // namespace

ZipWriter::ZipWriter(const std::filesystem::path& path, Start start)
    : path_(path), spool_(spool_beside(path), &std::fclose), archive_(nullptr, &zip_discard) {
  if (!spool_) throw failure(last_error().message());
  archive_.reset(
      zip_open(path.c_str(), start == Start::empty ? ZIP_CREATE | ZIP_TRUNCATE : 0, nullptr));
  if (!archive_) throw failure(last_error().message());
}

BadInput ZipWriter::failure(std::string_view cause) const {
  return BadInput("{}: cannot be written: {}", path_.filename().string(), cause);
}

void ZipWriter::add(const std::string& name, std::string_view content, Packing packing) {
  constexpr zip_uint16_t new_year_1980 = 1 << 5 | 1;
  const bool is_stored = packing == Packing::stored || content.empty();
  const Deflated packed = is_stored ? Deflated() : deflated(content, Wrapping::none);
  const std::string_view bytes = is_stored ? content : packed.bytes;
  const SpooledMember member{
      fileno(spool_.get()),
      ftello(spool_.get()),
      {.valid = ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_CRC | ZIP_STAT_COMP_METHOD,
       .size = content.size(),
       .comp_size = bytes.size(),
       .crc = checksum_of(content),
       .comp_method = static_cast<zip_uint16_t>(is_stored ? ZIP_CM_STORE : ZIP_CM_DEFLATE)}};
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, spool_.get()) != 1)
    throw failure(last_error().message());

  zip_source_t* const source =
      zip_source_function(archive_.get(), serve_member, new SpooledMember(member));
  const zip_int64_t index = zip_file_add(archive_.get(), name.c_str(), source, ZIP_FL_ENC_UTF_8);
  if (index < 0) {
    zip_source_free(source);
    throw failure(fmt::format("{}: {}", name, zip_strerror(archive_.get())));
  }
  if (is_stored) zip_set_file_compression(archive_.get(), index, ZIP_CM_STORE, 0);
  zip_file_set_dostime(archive_.get(), index, 0, new_year_1980, 0);
  zip_file_set_external_attributes(archive_.get(), index, 0, ZIP_OPSYS_UNIX, 0100644U << 16);
}

void ZipWriter::remove(std::string_view key) {
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
    const char* const name = zip_get_name(archive_.get(), i, 0);
    if (name != nullptr && member_key(name) == key && zip_delete(archive_.get(), i) != 0)
      throw failure(zip_strerror(archive_.get()));
  }
}

void ZipWriter::finish() {
  if (std::fflush(spool_.get()) != 0) throw failure(last_error().message());
  if (zip_close(archive_.get()) != 0) throw failure(zip_strerror(archive_.get()));
  std::ignore = archive_.release();  // Closing has freed it.
}

std::string member_key(std::string_view name) {
  std::string key = lower(percent_decoded(name));
  std::ranges::replace(key, '\\', '/');
  key = std::filesystem::path(key).lexically_normal().string();
  return key.starts_with('/') ? key.substr(1) : key;
}

void copy_zip(const std::filesystem::path& from, const std::filesystem::path& to,
              const std::map<std::string, std::string>& changes) {
  // Unlike a copy of the file, this does not bring along that it may be read-only.
  std::ofstream copy(to, std::ios::binary);
  copy << std::ifstream(from, std::ios::binary).rdbuf();
  copy.close();
  if (!copy) throw unwritable(to.filename());

  ZipWriter zip(to, ZipWriter::Start::from_file);
  for (const auto& [name, content] : changes) {
    zip.remove(member_key(name));
    if (!content.empty()) zip.add(name, content);
  }
  zip.finish();
}

}  // namespace slicegraph
