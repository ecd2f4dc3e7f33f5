#include "models/real_models.hpp"

#include <map>

#include "helpers/process.hpp"
#include "model/place.hpp"
#include "model/read_model.hpp"
#include "threemf/read_3mf.hpp"

namespace slicegraph {
namespace {

constexpr const char* cgal_archive = "/usr/share/doc/libcgal-dev/data.tar.gz";

struct Recipe {
  std::string file;
  Pose pose;
};

Recipe recipe_for(const std::string& name) {
  constexpr Vec3 y{0, 1, 0};
  const std::map<std::string, Recipe> recipes{
      {"benchy", {"benchy.3mf"}},
      {"upper-arm", {"upper-arm.stl"}},
      {"inch-part", {"inch-part.STL", {.scale = 25.4}}},
      {"bunny50", {"data/meshes/bunny00.off", {.up = y, .height = 50}}},
      {"armadillo29", {"data/meshes/armadillo.off", {.up = y, .height = 29}}},
      {"man193", {"data/meshes/man.off", {.height = 193}}},
      {"elephant58", {"data/meshes/refined_elephant.off", {.up = y, .height = 58}}}};
  return recipes.at(name == "fine-elephant58" ? "elephant58" : name);
}

/// Cuts each side of every triangle into `n`.
Mesh subdivided(const Mesh& mesh, int n) {
  MeshData split;
  for (std::size_t face = 0; face < mesh.triangles().size(); ++face) {
    const auto p = mesh.corners(face);
    const auto add = [&](int i, int j) {
      split.vertices.push_back(1.0 * (n - i - j) / n * p[0] + 1.0 * i / n * p[1] +
                               1.0 * j / n * p[2]);
      return static_cast<std::uint32_t>(split.vertices.size() - 1);
    };
    for (int i = 0; i < n; ++i) {
      for (int j = 0; i + j < n; ++j) {
        split.triangles.push_back({add(i, j), add(i + 1, j), add(i, j + 1)});
        if (i + j < n - 1)
          split.triangles.push_back({add(i + 1, j), add(i + 1, j + 1), add(i, j + 1)});
      }
    }
  }
  return Mesh(std::move(split));
}

}  // namespace

std::filesystem::path RealModels::stl(const std::string& name) const {
  if (std::filesystem::exists(made_.path(name + ".stl"))) return made_.path(name + ".stl");
  const Recipe recipe = recipe_for(name);
  std::filesystem::path source = original(recipe.file);
  if (recipe.file.starts_with("data/")) {
    const Exit tar =
        Process(made_, {"tar", "-xzf", cgal_archive, "--occurrence", recipe.file}).wait();
    if (tar.status != 0) throw std::runtime_error("libcgal-demo's meshes are missing: " + tar.err);
    source = made_.path(recipe.file);
  }
  std::vector<std::string> warnings;
  const Mesh mesh = place(source.extension() == ".3mf" ? read_3mf(source, {}, warnings)
                                                       : read_model(source, 1, warnings),
                          recipe.pose);
  return made_.write_stl(name + ".stl", name == "elephant58"        ? subdivided(mesh, 3)
                                        : name == "fine-elephant58" ? subdivided(mesh, 10)
                                                                    : mesh);
}

}  // namespace slicegraph
