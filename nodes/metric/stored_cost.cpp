#include "metric/stored_cost.hpp"

#include "metric/profile_cost.hpp"

namespace slicegraph {

std::optional<std::string> save_cost(const SliceCost& cost, std::size_t most) {
  const auto* stored = dynamic_cast<const StoredCost*>(&cost);
  if (stored == nullptr) return std::nullopt;
  Saver out(most);
  out(cost.info(), cost.z_step());
  stored->save(out);
  return std::move(out).bytes();
}

CostPtr load_cost(std::string_view bytes) {
  using Kind = StoredCost::Kind;
  Loader in(bytes);
  const auto info = in.take<CostInfo>();
  const auto z_step = in.take<double>();
  switch (in.take<Kind>()) {
    case Kind::integral:
      return profile_cost(info, z_step, in.take<std::vector<double>>(), LayerError::integral);
    case Kind::peak:
      return profile_cost(info, z_step, in.take<std::vector<double>>(), LayerError::peak);
    case Kind::volume:
      return load_volume_error(z_step, in);
    case Kind::weighted_volume:
      return load_weighted_volume_error(info, z_step, in);
    case Kind::topology:
      return load_topology_area(info, z_step, in);
    case Kind::volume_deviation:
      return load_volume_deviation(info, z_step, in);
  }
  return nullptr;
}

}  // namespace slicegraph
