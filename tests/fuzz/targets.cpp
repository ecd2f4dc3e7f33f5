#include "fuzz/targets.hpp"

#include <fmt/format.h>

#include "beads/nozzle_contacts.hpp"
#include "calibrate/print_times.hpp"
#include "calibrate/read_scan.hpp"
#include "fdm/gcode/macros.hpp"
#include "formula/formula.hpp"
#include "framework/graph/job.hpp"
#include "framework/pipeline/python_signatures.hpp"
#include "framework/sweep/experiment.hpp"
#include "fuzz/checks.hpp"
#include "fuzz/projects.hpp"
#include "gcode/timed_heights.hpp"
#include "geometry/facets.hpp"
#include "geometry/turn.hpp"
#include "gltf/read_gltf.hpp"
#include "helpers/places.hpp"
#include "metric/error_table.hpp"
#include "metric/face_exchange.hpp"
#include "metric/read_profile.hpp"
#include "model/face_tolerances.hpp"
#include "model/holes.hpp"
#include "model/read_model.hpp"
#include "project/rules/plates.hpp"
#include "shapes/shapes.hpp"
#include "solve/files/edits_file.hpp"
#include "solve/files/read_plan.hpp"
#include "solve/limits/make_limits.hpp"
#include "solve/optimal/choices.hpp"
#include "support/assignments.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"
#include "support/units.hpp"
#include "threemf/read_3mf.hpp"
#include "threemf/read_amf.hpp"
#include "weight/face_weights.hpp"
#include "weight/weights_file.hpp"
#include "write/stl.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;

FuzzTarget for_file(const std::string& name, const std::function<void(const fs::path&)>& read,
                    std::vector<std::string> seeds) {
  return {[=](const std::string& bytes) {
            unless_refused([&] { read(scratch().write(name, bytes)); });
          },
          std::move(seeds)};
}

void check(const Mesh& mesh, std::vector<std::string>& warnings) {
  require(std::isfinite(length(mesh.bounds().size())), "a mesh is not finite");
  for (const Triangle& t : mesh.triangles())
    require(std::ranges::max(t) < mesh.vertex_count(), "a vertex is missing");
  std::ignore = close_gaps(mesh, 1e9, WideGaps::leave, warnings);
}

void read_mesh(const fs::path& path) {
  std::vector<std::string> warnings;
  check(read_model(path, 1, warnings), warnings);
}

void read_amf_file(const fs::path& path) {
  std::vector<std::string> warnings;
  check(read_amf(path, warnings), warnings);
}

void read_gltf_file(const fs::path& path) {
  std::vector<std::string> warnings;
  check(read_gltf(path, 1, warnings), warnings);
}

/// The input is the package's XML parts, with "SLICEGRAPH_PROGRAM" between them.
void read_package(const std::string& bytes) {
  const fs::path path = scratch().path("m.3mf");
  const auto parts = split(bytes, "SLICEGRAPH_PROGRAM");
  fs::remove(path);
  ZipWriter zip(path);
  const std::array names{"3D/3dmodel.model",
                         "Metadata/model_settings.config",
                         "Metadata/Slic3r_PE_model.config",
                         "o.model",
                         "_rels/.rels",
                         "Metadata/Slic3r_PE.config",
                         "Metadata/Slic3r_PE_layer_heights_profile.txt"};
  for (std::size_t i = 0; i < std::min(parts.size(), names.size()); ++i)
    zip.add(names[i], parts[i], ZipWriter::Packing::stored);
  zip.finish();
  std::vector<std::string> warnings;
  unless_refused([&] { check(read_3mf(path, {}, warnings), warnings); });
  unless_refused([&] { std::ignore = plates_to_plan({{path}}, warnings); });
}

void weigh(const WeightsPtr& weights) {
  const std::array points{Weights::Point{{0, 0, 0}, {0, 0, 1}},
                          Weights::Point{{1, 0.5, 1.5}, {1, 0, 0}}};
  std::array<double, 2> values{};
  weights->weigh(points, values);
  require(std::ranges::all_of(values, is_valid_weight), "a weight is out of range");
}

void read_csv(const fs::path& path) {
  static const Mesh cube(shapes::box({0, 0, 0}, {2, 2, 2}));
  unless_refused([&] { std::ignore = read_profile(path, {.thicknesses = {10}, .top = 200}); });
  unless_refused([&] { weigh(weights_from_csv(path, cube)); });
  unless_refused([&] {
    const ErrorTable table = read_error_table(path);
    std::array<double, 1> error{};
    table_errors(table).make_evaluator({0.2})({.normal = {0.6, 0, 0.8}}, 1, error);
    require(error[0] >= 0, "a table gives no error");
  });
  unless_refused([&] { require(read_print_times(path).factor > 0, "times give no factor"); });
  unless_refused([&] { std::ignore = read_scan(path, 1); });
  for (const auto format : {ExchangeFormat::csv, ExchangeFormat::json})
    unless_refused(
        [&] { std::ignore = read_face_densities(InputFile(path).bytes(), format, 12, ""); });
}

void read_heights(const fs::path& path) {
  const Plan plan = read_plan(path);
  require(plan.layer_count() > 0 && plan.thickness_range().first > 0, "a plan does not ascend");
}

/// All that is made of G-code besides its heights.
void replay(const std::string& gcode) {
  unless_refused([&] {
    for (const auto& [z, seconds] : timed_heights(gcode, "g").with_supports)
      require(std::isfinite(z) && std::isfinite(seconds) && seconds >= 0, "a time is out of range");
  });
  unless_refused([&] {
    const LaidBeads laid = lay_beads(gcode, "g");
    require(std::isfinite(laid.seconds) && std::isfinite(laid.plastic), "a total is not finite");
    for (const Bead& bead : laid.beads)
      require(bead.thickness() > 0 && std::isfinite(bead.width()), "a bead has no size");
    std::ignore = nozzle_contacts(gcode, "g", laid, 1);
  });
}

void read_values(const std::string& bytes) {
  unless_refused([&] {
    require(decode_text(bytes, "").find('\r') == std::string::npos, "a line end is left");
  });
  for (const auto parse : {parse_length, parse_duration, parse_memory})
    require(std::isfinite(parse(bytes).value_or(0)), "an amount is not finite");
  unless_refused([&] {
    std::ignore = make_limits({.z_step = 0.01,
                               .pixel = 0.1,
                               .min_layer = 0.1,
                               .max_layer = 0.3,
                               .ranges = {parse_range(bytes)}});
  });
  unless_refused([&] {
    std::ignore = Formula({bytes, {"nz", "z"}, {{"k", 2}}})(std::array{0.5, 3.0});
  });
}

/// The small languages of parameters.
void read_words(const std::string& bytes) {
  const auto pieces = split(bytes, ",");
  const std::vector<std::string> words(pieces.begin(), pieces.end());
  const Assignments given(words);
  require(given.values.size() + given.faults.size() == words.size(), "a word is lost");
  std::ignore = signatures_in(bytes);
  require(parse_direction(words) != Vec3{}, "a direction has no length");
  unless_refused([&] { std::ignore = parse_switches(words, {"a", "b"}); });
  unless_refused([&] {
    std::ignore = with_tolerances({.all = {{"cone", "tip"}, {"plane"}}}, 1, {{bytes, 2}});
  });
  unless_refused([&] {
    require(expand_macros(bytes, {{"a", "1,2"}}).find('{') == std::string::npos ||
                bytes.find('"') != std::string::npos,
            "a macro is left in G-code");
  });
}

void read_pipeline(const fs::path& path) {
  // The tests' own nodes suffice, and no others are built for fuzzing.
  setenv("SLICEGRAPH_PLUGIN_PATH", test_plugin_folder().c_str(), 1);
  static const fs::path part = scratch().write(
      "part.yaml",
      "slicegraph: 1\ninputs: [n]\n"
      "nodes: {s: {use: toy.add, in: {terms: [n]}, expose: true}}\noutputs: {s: s}");
  static const fs::path preset = scratch().write("set.yaml", "slicegraph: 1\nvalue: 3");
  Catalog catalog(scratch().path());
  std::ignore = prepare({path}, catalog, Purpose::run);
}

void read_experiment(const fs::path& path) {
  // A pattern must not lead it through the rest of the machine.
  if (InputFile(path).bytes().find_first_of(std::string("/\\\0", 3)) != std::string::npos) return;
  const fs::path before = fs::current_path();
  unless_refused([&] {
    const Experiment experiment = open_experiment(path, {{"a", "1,2"}}, {});
    require(!id_for(experiment.settings_of(experiment.size() - 1)).empty(), "a run has no name");
  });
  fs::current_path(before);
}

std::string listed(const MeshData& mesh, const char* vertex, const char* between, const char* face,
                   unsigned first = 0) {
  std::string text;
  for (const Vec3& p : mesh.vertices) text += fmt::format(fmt::runtime(vertex), p.x, p.y, p.z);
  text += between;
  for (const Triangle& t : mesh.triangles)
    text += fmt::format(fmt::runtime(face), t[0] + first, t[1] + first, t[2] + first);
  return text;
}

std::map<std::string, FuzzTarget> make_targets() {
  const MeshData cube = shapes::box({0, 0, 0}, {4, 4, 4});
  const MeshData two = shapes::together({cube, shapes::box({1, 1, 1}, {3, 3, 7})});
  std::string text_stl = "solid a\n";
  for (const Triangle& t : cube.triangles) {
    text_stl += "facet normal 0 0 0\nouter loop\n";
    for (const std::uint32_t i : t)
      text_stl += fmt::format("vertex {} {} {}\n", cube.vertices[i].x, cube.vertices[i].y,
                              cube.vertices[i].z);
    text_stl += "endloop\nendfacet\n";
  }
  const auto ply = [](const char* format, const char* type) {
    return fmt::format(
        "ply\nformat {0} 1.0\nelement vertex 4\nproperty {1} x\nproperty {1} y\nproperty {1} z\n"
        "element face 4\nproperty list uchar {1} vertex_indices\nend_header\n",
        format, type);
  };
  const std::string object =
      R"(<object id="1"><mesh><vertices>)" +
      listed(two, R"(<vertex x="{}" y="{}" z="{}"/>)", "</vertices><triangles>",
             R"(<triangle v1="{}" v2="{}" v3="{}"/>)") +
      "</triangles></mesh></object>";

  return {
      {"stl", for_file("m.stl", read_mesh, {binary_stl(Mesh(two)), text_stl + "endsolid\n"})},
      {"obj", for_file("m.obj", read_mesh,
                       {listed(two, "v {} {} {}\n", "g a\n", "f {}/1 {} \\\n {}\n", 1),
                        "v 0 0 0\nv 4 0 0\nv 1 1 0\nv 0 4 0\nv 0 0 4\nf 4 3 2 1\nf 1 2 -1\n"
                        "f 2 3 5\nf 3 4 5\nf 4 1 5\n"})},
      {"off",
       for_file("m.off", read_mesh,
                {"COFF # two\n16 24 0\n" + listed(two, "{} {} {} 9\n", "", "3 {} {} {} 1 1 1\n")})},
      {"ply",
       for_file(
           "m.ply", read_mesh,
           {ply("ascii", "int") + "0 0 0 4 0 0 0 4 0 0 0 4\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n",
            ply("binary_big_endian", "uchar") +
                std::string("\0\0\0\4\0\0\0\4\0\0\0\4\3\0\2\1\3\0\1\3\3\1\2\3\3\2\0\3", 28)})},
      {"3mf",
       {read_package,
        {R"(<model unit="inch"><resources>)" + object +
             R"(</resources><build><item objectid="1" transform="-1 0 0 0 1 0 0 0 1 0 0 0"/></build></model>SLICEGRAPH_PROGRAM<c/>SLICEGRAPH_PROGRAM<c><object id="1"><volume firstid="0" lastid="11"/><volume firstid="12" lastid="23"><metadata key="volume_type" value="NegativeVolume"/></volume></object></c>)",
         R"(<model><resources><object id="2"><components><component p:path="/o.model" objectid="1"/><component p:path="/o.model" objectid="1" transform="1 0 0 0 1 0 0 0 1 2 2 2"/></components></object></resources><build><item objectid="2"/></build></model>SLICEGRAPH_PROGRAM<c><object id="2"><part/><part subtype="negative_part"/></object><plate><model_instance><metadata key="object_id" value="2"/></model_instance></plate><plate/></c>SLICEGRAPH_PROGRAM<c/>SLICEGRAPH_PROGRAM<model><resources>)" +
             object + "</resources></model>"}}},
      {"amf",
       for_file(
           "m.amf", read_amf_file,
           {R"(<amf unit="inch"><object id="1"><mesh><vertices>)" +
            listed(cube, "<vertex><coordinates><x>{}</x><y>{}</y><z>{}</z></coordinates></vertex>",
                   "</vertices><volume>",
                   "<triangle><v1>{}</v1><v2>{}</v2><v3>{}</v3></triangle>") +
            R"(</volume></mesh></object><constellation id="2"><instance objectid="1"><rx>9</rx></instance></constellation></amf>)"})},
      {"gltf", for_file("m.gltf", read_gltf_file,
                        {R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
"nodes": [{"children": [1], "rotation": [0, 0, 0, 1]}, {"mesh": 0, "scale": [1, 2, 3]}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "mode": 5}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
{"bufferView": 0, "byteOffset": 48, "componentType": 5121, "count": 6, "type": "SCALAR"}],
"bufferViews": [{"buffer": 0, "byteLength": 54}], "buffers": [{"byteLength": 54,
"uri": "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAAAAAAAAAAAAAAAIA/AAIBAwAC"}]})"})},
      {"csv", for_file("t.csv", read_csv,
                       {"A title\nz_mm;density\n0;0,5\n1;1\n\"2\";0\n",
                        "angle_deg,thickness_mm,ra_um\n0,.1,1\n0,.3,2\n90,.1,3\n90,.3,4\n",
                        "Ra (um)\nangle;100 um;0,3\n0;1;2\n180;3;4\n",
                        "stated,measured_min\n1h,70\n0:10:00,11\n",
                        "weight\n1\n2\n3\n4\n5\n6\n7\n8\n", "[1,1,1,1,1,1,1,1,1,1,1,0.5]"})},
      {"plan",
       for_file(
           "p.txt", read_heights,
           {R"({"format": "slicegraph-plan", "version": 1, "z_step": 0.1, "z": [0, 0.2, 0.5]})",
            "z\n0.2 # first\n400um\n", "0.1, 0.2; 0.3"})},
      {"gcode", for_file("p.gcode", read_heights,
                         {"G21\nM83\n;LAYER_CHANGE\nG1 Z0.2 (up)\nN1 G1 X1 E1\nG91\nG1 Z.15\nG92 "
                          "E0\nG2 X2 E1 ; arc\n"})},
      {"moves",
       {replay,
        {";TIME:90\n; filament_diameter = 1.75\nM204 S500 T900\nM205 X8\nM83\n;LAYER_CHANGE\n"
         ";HEIGHT:0.2\n;TYPE:Perimeter\nG1 Z0.2 F600\nG1 X9 Y0 E0.3\nG3 X9 Y4 I0 J2 E0.2\nG1 E-1\n"
         "G4 P500\nG1 Z0.4 E1\n;TYPE:Support\nG2 X1 Y4 R5 E0.3\n;TYPE:Fill\nG1 X0 Y0 Z0.3 E0.1\n",
         ";TIME:1e308d\nM83\nG1 Z0.2\nG1 X9 E0.3\nG1 Z0.4\nG1 X0 E0.3\n",
         ";filament_diameter = 1e308\nM83\nG1 Z0.2\nG1 X9 E0.3\n",
         "SET_VELOCITY_LIMIT ACCEL=300 SQUARE_CORNER_VELOCITY=5\nG20\nG92 X1 E2\nG1 Z.03\n"
         "G1 X2 E2.03\nG91\nG1 Z.004\nG1 X-1 E.03\nG1 Z.008\nG1 X1 E.03\n"
         "; estimated printing time (normal mode) = 1d 2h 3m 4s\n"}}},
      {"prusa", prusa_project_target()},
      {"bambu", bambu_project_target()},
      {"values",
       {read_values,
        {"65um", "1h30min", "4GB", "5..8:0.1..0.15", "abs(nz) * (z > 2 ? k : 0.5)", "\xFF\xFEzz"}}},
      {"words",
       {read_words,
        {"a=1,b=x=y", "0,0.6,-8e-1", "-y", "a>b,b>a", "1..2", "Tip", "M140 S{bed_temperature}",
         "def f(a, k=2,  # c\n s='(', t=[1, 2]):\n  '''d'''"}}},
      {"weights",
       for_file("w.yaml",
                [](const fs::path& path) {
                  unless_refused([&] { weigh(read_weights_file(path, {})); });
                  unless_refused([&] { weigh(read_tolerances_file(path, {})); });
                  std::ignore = read_edits(path);
                },
                {"slicegraph: 1\ncombine: sum\nweights:\n- {box: {min: [0, 0, 0], max: [1, 1, 1]}, "
                 "weight: 2}\n- {formula: 1 + z}\n"
                 "- strokes: [{points: [[0, 0, 0], [1, 1, 1]], radius: 1, weight: 3, strength: "
                 "0.5}]\n",
                 "slicegraph: 1\ntolerances:\n"
                 "- {sphere: {centre: [0, 0, 0], radius: 2}, tolerance: 50um}\n"
                 "- {heights: [1, 2], tolerance: 0.1}\n",
                 "slicegraph: 1\nedits: [{tool: linear, height: 1, range: 2, change: -0.1}]\n"})},
      {"pipeline", for_file("p.yaml", read_pipeline, {R"(slicegraph: 1
params: {set: {preset: ., default: set.yaml, settings_of: [toy.add]}, kind: {default: number, family: toy}, on: {default: true, type: flag}, x: {optional: true, choices: [a, b]}}
nodes:
  n: {use: $kind, expose: true}
  c: &c {use: toy.count, with: {to: 3}}
  d: {<<: *c, when: $x}
  e: {use: ./part.yaml, each: {n: {first: [d, c]}}, with: {extra: "1${value}"}}
  t: {use: {by: $on, false: toy.fail, otherwise: toy.tell}, in: {numbers: e.s}}
outputs: {n: n.twice}
)"})},
      {"experiment", for_file("e.yaml", read_experiment,
                              {"slicegraph: 1\npipeline: p\ntime_limit: 1min\nwith: {w: [1, "
                               "2]}\nvary: {a: 1, m: '*.stl', t: [{from: 50um, to: 0.1, step: "
                               "0.01}, {from: 1, to: 9, count: 3, scale: log}]}\n"
                               "cases: [{case: c, k: {x: 1}}]\n"
                               "plots: [{x: t, y: [u], series: a, each: m}]\n"})},
  };
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  static const std::map<std::string, FuzzTarget> targets = make_targets();
  return targets;
}

}  // namespace slicegraph
