#include <fmt/core.h>

#include "framework/cache/disk_cache.hpp"
#include "framework/cli/commands.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"

namespace slicegraph {

void cache_command(bool clear) {
  const DiskCache cache;
  if (cache.folder().empty())
    throw BadInput("there is no cache, since neither XDG_CACHE_HOME nor HOME names a folder");
  if (clear && cache.trim(0) > 0)
    throw BadInput("{}: some entries cannot be removed", cache.folder().string());

  struct Share {
    int entries = 0;
    double bytes = 0;
    double seconds = 0;
  };
  std::map<std::string, Share> shares;
  Share all;
  for (const DiskCache::File& file : cache.files()) {
    std::string use = "(damaged)";
    double seconds = 0;
    try {
      const EntryFile entry(file.path);
      use = entry.use;
      seconds = entry.notes.seconds;
    } catch (const std::exception&) {
      // It is counted as damaged.
    }
    for (Share* share : {&shares[use], &all})
      *share = {share->entries + 1, share->bytes + file.bytes, share->seconds + seconds};
  }
  fmt::print("{}: {} entries, {} of at most {}.\n", cache.folder().string(), all.entries,
             show_memory(all.bytes), show_memory(cache.limit()));
  for (const auto& [use, share] : shares)
    fmt::print("  {:<26} {:>6} {:>10}, computed in {:.2f} s\n", use, share.entries,
               show_memory(share.bytes), share.seconds);
}

}  // namespace slicegraph
