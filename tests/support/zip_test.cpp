#include <fmt/core.h>

#include "helpers/assertions.hpp"
#include "helpers/process.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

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
    EXPECT_REFUSED(zip.add("one", "2"), "one: File already exists");
  }
  EXPECT_TRUE(std::filesystem::is_empty(folder.path("")));
}

}  // namespace
}  // namespace slicegraph
