#include "common/adapter.hpp"
#include "model/place.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct Arrange : Adapter {
  static constexpr About about{"orient.arrange",
                               "Sets objects side by side on the bed, each in its own pose."};

  ListInput<Mesh> objects{this, "objects", "The objects, each turned."};
  Output<Mesh> plate{this, "mesh", "All of them, in rows."};

  void run() override {
    std::vector<Mesh> all;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      const ItemList::Item& item = objects.items()[i];
      if (!item.value)
        throw infeasible("{}{}", item.name.empty() ? "" : item.name + ": ", item.failure);
      all.push_back(*objects[i]);
    }
    plate = all.size() == 1 ? std::move(all.front()) : set_on_bed(std::move(all));
  }
};
SLICEGRAPH_NODE(Arrange);

}  // namespace
}  // namespace slicegraph
