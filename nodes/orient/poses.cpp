#include "orient/poses.hpp"

#include "data/stored_fields.hpp"

namespace slicegraph {

SLICEGRAPH_FIELDS(Direction, up, source)
SLICEGRAPH_FIELDS(Poses::Pose, direction, trial, score, failed_node, failure)
SLICEGRAPH_FIELDS(Trial, layers, error, cost, height, overhang_area, support_volume, contact_area,
                  bridge_area, seconds, mean_error)

SLICEGRAPH_CACHED(Direction)
SLICEGRAPH_CACHED(Trial)

std::optional<std::string> Poses::to_cache(const Poses& value, std::size_t most) {
  const auto& [mesh, all, best] = value;
  Saver out(most);
  save_mesh(out, mesh);
  out(all, best);
  return std::move(out).bytes();
}

Poses Poses::from_cache(std::string_view bytes) {
  Loader in(bytes);
  Poses poses{load_mesh(in)};
  in(poses.all, poses.best);
  return poses;
}

}  // namespace slicegraph
