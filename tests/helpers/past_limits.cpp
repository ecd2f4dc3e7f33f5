#include "helpers/past_limits.hpp"

#include <fmt/core.h>

#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

void python(const Scratch& folder, const std::string& code) {
  const Exit outcome = Process(folder, {test_python(), "-c", code}).wait();
  if (outcome.status != 0) throw std::runtime_error(outcome.err);
}

std::string repeated(std::string_view piece, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += piece;
  return text;
}

PastLimit model(std::string what, const std::string& name, std::string content,
                std::string message) {
  return {
      std::move(what),
      [name, content = std::move(content)](const Scratch& folder) { folder.write(name, content); },
      {"run", "optimal", "model=" + name},
      std::move(message)};
}

PastLimit zeros(std::string what, std::size_t size, std::string message) {
  return {std::move(what),
          [size](const Scratch& folder) { resize_file(folder.write("m.obj", ""), size); },
          {"run", "optimal", "model=m.obj"},
          std::move(message)};
}

PastLimit tower(std::string what, int depth, int width, int copies, std::string message) {
  return {std::move(what),
          [=](const Scratch& folder) { write_tower(folder, depth, width, copies); },
          {"run", "optimal", "model=m.3mf"},
          std::move(message)};
}

PastLimit pipeline(const char* start, const char* piece, int count) {
  return {fmt::format("YAML with `{}` {} times", piece, count),
          [=](const Scratch& folder) {
            folder.write("p.yaml", "slicegraph: 1\nnodes:" + (start + repeated(piece, count)));
          },
          {"run", "p.yaml"},
          "p.yaml"};
}

PastLimit setting(const std::string& word, std::string message) {
  return {"`" + word + "`",
          [](const Scratch& folder) {
            folder.write_stl("cube.stl", Mesh(shapes::box({0, 0, 0}, {50, 50, 50})));
            folder.write("deep.json", R"({"version": )" + repeated("[", 5'000'000) +
                                          repeated("]", 5'000'000) + "}");
          },
          {"run", "optimal", "model=cube.stl", word},
          std::move(message)};
}

void write_aliases(const Scratch& folder) {
  std::string text = "slicegraph: 1\na0: &a0 x\n";
  for (int i = 1; i <= 20; ++i)
    text += fmt::format("a{0}: &a{0} [{1}]\n", i, repeated(fmt::format("*a{}, ", i - 1), 9));
  folder.write("p.yaml", text);
}

/// Pipelines that each use the next `width` times.
void write_pipelines(const Scratch& folder, int depth, int width) {
  for (int i = 0; i < depth; ++i) {
    std::string text = "slicegraph: 1\nnodes:\n";
    for (int k = 0; k < width; ++k) text += fmt::format("  n{}: {{use: ./p{}.yaml}}\n", k, i + 1);
    folder.write(fmt::format("p{}.yaml", i), text);
  }
  folder.write(fmt::format("p{}.yaml", depth), "slicegraph: 1\nnodes: {n: {use: solve.limits}}");
}

}  // namespace

void write_tower(const Scratch& folder, int depth, int width, int copies) {
  std::string objects =
      R"(<object id="0"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="9" y="0" z="0"/>)"
      R"(<vertex x="0" y="9" z="0"/><vertex x="0" y="0" z="9"/></vertices><triangles>)" +
      repeated(R"(<triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>)"
               R"(<triangle v1="1" v2="2" v3="3"/><triangle v1="2" v2="0" v3="3"/>)",
               copies) +
      "</triangles></mesh></object>";
  for (int id = 1; id <= depth; ++id) {
    objects += fmt::format(R"(<object id="{}"><components>{}</components></object>)", id,
                           repeated(fmt::format(R"(<component objectid="{}"/>)", id - 1), width));
  }
  folder.write(
      "model.xml",
      fmt::format(R"(<model><resources>{}</resources><build><item objectid="{}"/></build></model>)",
                  objects, depth));
  python(folder, R"(import zipfile
with zipfile.ZipFile('m.3mf', 'w', 8) as z, z.open('3D/3dmodel.model', 'w', force_zip64=True) as f:
    f.write(open('model.xml', 'rb').read()))");
}

std::vector<PastLimit> inputs_past_limits() {
  const std::string lying_stl = std::string(80, ' ') + "\xFF\xFF\xFF\x0A" + std::string(510, '\1');
  const std::string lying_ply =
      "ply\nformat binary_little_endian 1.0\nelement vertex 99999999999\n"
      "property float x\nproperty float y\nproperty float z\nend_header\n0000";
  const auto write_bomb = [](const Scratch& folder) {
    python(folder, R"(import zipfile
zipfile.ZipFile('m.3mf', 'w', 8).writestr('3D/3dmodel.model', ' ' * 250_000_000))");
  };
  return {
      model("An STL whose count lies", "m.stl", lying_stl, "its header counts"),
      model("An OFF whose counts lie", "m.off", "OFF\n2000000000 2000000000 0\n0 0 0\n", "cut off"),
      model("A PLY whose count lies", "m.ply", lying_ply, "cut off"),
      zeros("300 MB of zeros", 300'000'000, "is no text file"),
      zeros("A file of 20 GB", 20'000'000'000, "larger than the limit"),
      tower("Components 33 deep", 33, 1, 1, "nested more than 32 deep"),
      tower("10³⁰ placements", 30, 10, 1, "placed more than"),
      tower("400 million triangles", 5, 10, 1000, "more than 200000000 triangles"),
      {"A zip bomb", write_bomb, {"run", "optimal", "model=m.3mf"}, "more than 200 times its size"},
      pipeline("\n ", "[", 290'000),
      pipeline("\n ", "[", 20'000'000),
      pipeline("\n ", "[a,", 140'000),
      pipeline(" [[", "a,", 4'000'000),
      pipeline("\n ", "- ", 4'000'000),
      pipeline("\n ", "? ", 4'000'000),
      {"Aliases for 9²⁰ values", write_aliases, {"run", "p.yaml"}, "with aliases expanded"},
      {"Pipelines 40 deep",
       [](const Scratch& folder) { write_pipelines(folder, 40, 1); },
       {"run", "p0.yaml"},
       "nested more than 32 deep"},
      {"Pipelines of 10²⁰ nodes",
       [](const Scratch& folder) { write_pipelines(folder, 20, 10); },
       {"run", "p0.yaml"},
       "more than 10000 nodes"},
      setting("plan=deep.json", "nested more than 64 deep"),
      setting("pixel=0.0001", "too many"),
      setting("z_step=0.000001", "z_step"),
      setting("z_step=0.00001", "coarsen z_step"),
  };
}

}  // namespace slicegraph
