#include <fmt/core.h>
#include <zlib.h>

#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/process.hpp"
#include "zip/deflate.hpp"
#include "zip/open_blocks.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

/// By zlib. The stream must end just where the bytes do.
std::string unpacked_by_zlib(std::string packed, std::size_t size) {
  std::string plain(size + 1, ' ');
  z_stream stream{};
  inflateInit2(&stream, -MAX_WBITS);
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = packed.size();
  stream.next_out = reinterpret_cast<Bytef*>(plain.data());
  stream.avail_out = plain.size();
  EXPECT_EQ(inflate(&stream, Z_FINISH), Z_STREAM_END);
  EXPECT_EQ(stream.avail_in, 0);
  plain.resize(stream.total_out);
  inflateEnd(&stream);
  return plain;
}

/// Lines of a model, noise from few or many letters, or one long run, by the seed.
std::string bytes_to_pack(unsigned seed, std::size_t size) {
  Random random(seed);
  const int letters = seed % 4 == 1 ? 256 : seed % 4 == 2 ? random.between(2, 20) : 1;
  std::string bytes;
  while (bytes.size() < size) {
    if (seed % 4 == 0)
      bytes += fmt::format("<vertex x=\"{:.4f}\" y=\"{}\"/>\n", random.real(0, 9), bytes.size());
    else
      bytes += static_cast<char>(random.between(0, letters - 1));
  }
  return bytes.substr(0, size);
}

TEST(Zip, OpenBlocksCanBeFollowedByOthers) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    const std::string bytes =
        bytes_to_pack(seed, Random(seed).between(0, seed < 200 ? 300 : 70'000));
    const std::string packed = open_blocks(bytes) + deflated("end", Wrapping::none);
    ASSERT_TRUE(unpacked_by_zlib(packed, bytes.size() + 3) == bytes + "end") << seed;
  }
}

TEST(Zip, AStreamIsTheSameInAnyPortionsAndHardlyLargerThanInOnePiece) {
  for (const std::size_t size : {0, 1, 64'000, 64'001, 2'048'000, 2'048'001, 5'000'000}) {
    SCOPED_TRACE(size);
    const std::string bytes = bytes_to_pack(0, size);
    DeflateStream whole;
    whole.add(bytes);
    DeflateStream bit_by_bit;
    for (std::size_t at = 0; at < size; at += 777) bit_by_bit.add(bytes.substr(at, 777));
    const DeflateStream::Packed packed = std::move(whole).finish();
    EXPECT_TRUE(packed.bytes == std::move(bit_by_bit).finish().bytes);
    EXPECT_TRUE(unpacked_by_zlib(packed.bytes, size) == bytes);
    EXPECT_EQ(packed.plain_size, size);
    EXPECT_EQ(packed.checksum, crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), size));
    EXPECT_LE(packed.bytes.size(), deflated(bytes, Wrapping::none).size() * 21 / 20);
  }
}

TEST(Zip, PythonReadsEveryKindOfMemberAndMoreThanTheOldFormatCounts) {
  for (const int count : {0, 65'531, 70'000}) {
    const Scratch folder;
    ZipWriter zip(folder.path("a.zip"));
    zip.add("größe/ü.txt", "Maße");
    zip.add("empty", "");
    zip.add("long", std::string(300'000, 'x'));
    zip.add("stored", "as it is", ZipWriter::Packing::stored);
    for (int i = 0; i < count; ++i) zip.add(std::to_string(i), "m", ZipWriter::Packing::stored);
    zip.finish();
    const Exit read = Process(folder, {test_python(), "-c", R"(import zipfile
z = zipfile.ZipFile('a.zip')
print(len(z.namelist()), z.testzip(), z.read('gr\xf6\xdfe/\xfc.txt') == b'Ma\xc3\x9fe',
      z.read('empty'), z.read('long').count(b'x'), z.read('stored')))"})
                          .wait();
    EXPECT_EQ(read.out, fmt::format("{} None True b'' 300000 b'as it is'\n", count + 4))
        << read.err;
  }
}

TEST(Zip, AFileThatFailsIsNotLeftHalfWritten) {
  const Scratch folder;
  EXPECT_REFUSED(ZipWriter(folder.path("missing/a.zip")), "a.zip: cannot be written");
  {
    ZipWriter zip(folder.path("a.zip"));
    zip.add("one", "1");
    EXPECT_REFUSED(zip.add("one", "2"), "two members named one");
  }
  EXPECT_FALSE(std::filesystem::exists(folder.path("a.zip")));
}

}  // namespace
}  // namespace slicegraph
