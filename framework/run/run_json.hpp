#pragma once
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "framework/run/executor.hpp"

namespace slicegraph {

/// The warnings about the job itself, then those of its nodes.
[[nodiscard]] std::vector<std::string> all_warnings(const Job& job, const RunRecord& record);

/// What the nodes recorded. A name that is taken gets its node's id in front.
[[nodiscard]] Figures all_figures(const RunRecord& record);

/// A count is written without a decimal point.
[[nodiscard]] nlohmann::ordered_json figure_json(double value);

/// The hash of each result, but for those that hold a measured time.
using Digests = std::map<std::string, std::string>;

/// The content of run.json: what ran, with which values, on which files, and for how long.
[[nodiscard]] std::string run_json(const Request& request, const Job& job, const RunRecord& record,
                                   OutputFolder& folder, const Digests& digests,
                                   const Catalog& catalog);

/// What a run.json has for making its run again.
struct PastRun {
  Request request;
  std::filesystem::path
      directory;     ///< Where it was started, if it has moved along with the record.
  ReadFiles inputs;  ///< But for the files of the installation.
  Digests digests;
  std::string version;
};

/// @throws BadInput if it is no such file, or too old or too new.
[[nodiscard]] PastRun read_run_json(const std::filesystem::path& path);

}  // namespace slicegraph
