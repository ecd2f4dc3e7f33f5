#include "common/step_params.hpp"
#include "common/writer.hpp"
#include "exact/exact_cusp.hpp"
#include "exact/exact_plans.hpp"
#include "exact/exact_section.hpp"
#include "face_report/face_section.hpp"
#include "model/face_tolerances.hpp"
#include "model/mend.hpp"
#include "solve/graph/explain.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct ReadStep : Adapter {
  static constexpr About about{"exact.read",
                               "Reads the solids of a STEP file, and tessellates them."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Param<double> deflection = deflection_of(this);
  Param<bool> unite_solids{
      this,
      "unite_solids",
      "Make one surface of solids that overlap. Such a mesh no longer suits exact.place.",
      {.fallback = "false"}};
  Output<Mesh> mesh{this, "mesh", "The tessellation, in millimetres."};
  Output<Brep> brep{this, "brep", "The exact surfaces."};

  void run() override {
    std::vector<std::string> warnings;
    Brep result = read_step(*path, *deflection, warnings);
    mesh = *unite_solids
               ? Mesh(with_bodies_united(result.mesh.as_read(), (*path).string(), warnings))
               : Mesh(result.mesh);
    warn_all(warnings);
    context->say(fmt::format("STEP: {} faces, tessellated to within {} mm", result.faces.all.size(),
                             show(*deflection)));
    brep = std::move(result);
  }
};
SLICEGRAPH_NODE(ReadStep);

struct ReadFaces : Adapter {
  static constexpr About about{
      "exact.read_faces", "Lists the faces of a STEP file. weight.face_tolerances calls on it."};

  Param<std::filesystem::path> path{this, "path", "The STEP file."};
  Param<double> deflection = deflection_of(this);
  Output<Faces> faces{this, "faces", "The faces, and which of them each triangle belongs to."};

  void run() override {
    std::vector<std::string> told_by_the_reader;
    faces = read_step(*path, *deflection, told_by_the_reader).faces;
  }
};
SLICEGRAPH_NODE(ReadFaces);

struct PlaceSolid : Adapter {
  static constexpr About about{
      "exact.place",
      "Places exact surfaces like their tessellation, and gives each face a tolerance."};

  Input<Brep> brep{this, "brep", "The exact surfaces, from exact.read."};
  Input<Mesh> mesh{this, "mesh", "The tessellation of the surfaces, turned and scaled."};
  Param<std::optional<double>> height{this, "height", "A height to scale the part to.",
                                      a_length(positive)};
  Param<double> tolerance{this, "tolerance",
                          "The largest cusp on faces that have no tolerance of their own.",
                          a_length(positive, "0.15")};
  Param<Table<double>> face_tolerances{this, "face_tolerances", face_tolerances_help,
                                       a_length(positive)};
  Output<PlacedSolid> solid{this, "solid", "The surfaces on the bed, with their peak features."};
  Output<Mesh> placed{this, "mesh", "The tessellation, exactly as tall as the solid."};
  Output<Faces> faces{this, "faces", "The faces, with their heights and tolerances."};

  void run() override {
    PlacedSolid result = place_solid(brep.shared(), *mesh, *height);
    result.faces = with_tolerances(std::move(result.faces), *tolerance, *face_tolerances);
    placed = result.mesh();
    faces = Faces(result.faces);
    solid = std::move(result);
  }
};
SLICEGRAPH_NODE(PlaceSolid);

struct SolidNode : Adapter {
  Input<PlacedSolid> solid{this, "solid", "The solid on the bed, from exact.place."};
};

struct Cusp : SolidNode {
  static constexpr About about{"exact.cusp",
                               "A bound on the true cusp height, from the exact surfaces, in mm."};

  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  Input<Weights> weights{this, "weights", "How much each height matters.", Need::optional};
  Output<SliceCost> cost{
      this, "cost", "The cusp, scaled so that the usual tolerance holds each face to its own."};
  Output<SliceCost> plain{this, "plain",
                          "The cusp, without regard to faces' tolerances or weights."};
  Output<SliceCost> faces{this, "faces",
                          "The cusp over the tolerance, on the faces that have their own."};

  void run() override {
    const ExactCusps cusps = exact_cusps(*solid, *limits, weights.shared(), progress());
    cost = cusps.scaled;
    plain = cusps.plain;
    faces = cusps.own_faces;
  }
};
SLICEGRAPH_NODE(Cusp);

struct Planner : SolidNode {
  Input<SliceCost> cost{this, "cost", "The exact cusp, from exact.cusp."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
};

struct Pins : Planner {
  static constexpr About about{
      "exact.pins", "Makes a solid's peak features boundaries, as far as they leave room."};

  Param<bool> pin_flats{this, "pin_flats", "Make level faces boundaries.", {.fallback = "true"}};
  Param<bool> pin_peaks{this,
                        "pin_peaks",
                        "With pin_flats, also level edges, corners and extreme points.",
                        {.fallback = "true"}};
  Input<Plan> given{this, "given", "A given plan, which switches off pins that are only a default.",
                    Need::optional};

  Output<Limits> pinned{this, "limits", "The limits, with the peak features pinned."};

  void check() override {
    if (!*pin_flats) ignore(pin_peaks, "pin_flats is off");
  }
  void run() override {
    using Kind = PeakFeature::Kind;
    const bool is_default = pin_flats.origin() == Origin::fallback;
    if (!*pin_flats || (is_default && (given || limits->are_layers_given))) {
      pinned = limits.shared();
      return;
    }
    std::vector<std::string> warnings;
    Limits result = pin_peak_features(*solid, {cost.shared(), *limits},
                                      *pin_peaks ? Kind::extreme_point : Kind::level_face,
                                      stated(pin_flats).strength, warnings);
    warn_all(warnings);
    pinned = std::move(result);
  }
};
SLICEGRAPH_NODE(Pins);

struct Stepwise : Planner {
  static constexpr About about{
      "exact.stepwise",
      "Each layer as thick as the contour at its bottom allows, after Suh and Wozny."};

  Output<Plan> plan{this, "plan", "Layer boundaries, bottom up."};

  void run() override {
    Plan result = stepwise(*solid, {cost.shared(), *limits}, progress());
    warn_all(describe_excess(result, *cost));
    plan = std::move(result);
  }
};
SLICEGRAPH_NODE(Stepwise);

struct Sections : SolidNode {
  static constexpr About about{"exact.sections", "A section of the exact solid for each layer."};

  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Param<std::string> section{this, "section", "Where in each layer the section is taken.",
                             one_of({"top", "middle"})};
  Param<double> chord_error{this, "chord_error", "How far a contour may be from the true curve.",
                            a_length({.least = 0.001}, "0.005")};
  Output<Layers> layers{this, "layers", "The contours of the layers."};

  void run() override {
    std::vector<std::string> warnings;
    layers = Layers{*plan, "exact_" + *section,
                    exact_sections(*solid, *plan, *section == "top" ? 1 : 0.5, *chord_error,
                                   warnings, progress())};
    warn_all(warnings);
    context->say(
        fmt::format("Contours: exact {} sections, to within {} mm", *section, show(*chord_error)));
  }
};
SLICEGRAPH_NODE(Sections);

struct WriteFaces : Writer {
  static constexpr About about{"exact.write_faces", "Writes a solid's faces as CSV."};
  WriteFaces() : Writer("faces.csv") {}
  Input<Faces> faces{this, "faces", "The faces of the solid."};

  void run() override { context->write(*file, faces_csv(*faces)); }
};
SLICEGRAPH_NODE(WriteFaces);

struct Report : Adapter {
  static constexpr About about{"exact.report", "Draws and lists a solid's faces, for a report."};

  Input<Faces> faces{this, "faces", "The faces of the solid."};
  Input<Mesh> mesh{this, "mesh", "The placed tessellation of those faces."};
  Output<Section> section{this, "section", "The section, for the input 'sections' of report.html."};

  void run() override { section = face_section(*faces, *mesh); }
};
SLICEGRAPH_NODE(Report);

}  // namespace
}  // namespace slicegraph
