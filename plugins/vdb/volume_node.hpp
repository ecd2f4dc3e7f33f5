#pragma once
#include "common/adapter.hpp"
#include "vdb/vdb_file.hpp"
#include "vdb/volumes.hpp"

namespace slicegraph {

/// The parameters that name a grid in a file.
struct GridParams {
  explicit GridParams(Node* node)
      : path{node, "path", "The .vdb file."},
        grid{node, "grid", "The grid's name, if the file has several."} {}
  Param<std::filesystem::path> path;
  Param<std::optional<std::string>> grid;

  GridName operator*() const { return {*path, *grid}; }
};

struct MakesVolume : Adapter {
  Param<double> max_memory{this,
                           "max_memory",
                           "A volume that needs more is refused.",
                           {ParamType::memory, "4GB", positive}};
  Output<Volume> result{this, "volume", "The solid, as a volume."};
};

struct ChangesVolume : MakesVolume {
  Input<Volume> volume{this, "volume", "The solid to start from."};
};

template <Boolean Operation>
struct CombinesVolumes : ChangesVolume {
  Input<Volume> other{this, "other", "The other solid."};

  void run() override { result = combine_volumes(*volume, *other, Operation, *max_memory); }
};

struct TakesVolume : Adapter {
  Input<Volume> volume{this, "volume", "The solid, as a volume."};
};

}  // namespace slicegraph
