#include "common/adapter.hpp"
#include "model/place.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct Separate : Adapter {
  static constexpr About about{"orient.objects",
                               "A model's separate objects, to find a pose for each."};

  Input<Mesh> mesh{this, "mesh", "All the objects."};
  ListOutput<Mesh> objects{this, "objects", "Each, where it is."};

  void run() override {
    const std::vector<Mesh> all =
        mesh->bodies().size() > 1 ? separate_objects(*mesh) : std::vector<Mesh>();
    Table<Mesh> named;
    for (const Mesh& object : all)
      named.emplace_back(fmt::format("object{}", named.size() + 1), object);
    objects.report(all.size() > 1 ? std::move(named) : Table<Mesh>{{"", *mesh}});
  }
};
SLICEGRAPH_NODE(Separate);

}  // namespace
}  // namespace slicegraph
