#pragma once
#include <filesystem>

namespace slicegraph {

struct PrintTimes {
  std::size_t count = 0;
  double factor = 1;  ///< All measured time over all stated time.
  double worst = 0;   ///< The largest share by which one print then still misses.
};

/// Reads a CSV file with the columns `stated` and `measured`, and a row for each print.
/// @throws BadInput, naming the line.
[[nodiscard]] PrintTimes read_print_times(const std::filesystem::path& path);

}  // namespace slicegraph
