// In Open CASCADE 7.8, some headers below use this one's class without declaring it.
#include <StepData_StepModel.hxx>
// The others may come in any order.
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Interface_Check.hxx>
#include <Message.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Reader.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <map>
#include <mutex>
#include <span>
#include <sstream>

#include "exact/shapes.hpp"
#include "exact/tessellate.hpp"
#include "model/mesh_building.hpp"
#include "model/read_model.hpp"
#include "support/file.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The names and colours of shapes, whatever their placement.
struct Labels {
  std::map<const void*, std::string> names;
  std::map<const void*, std::string> colours;

  static std::string find(const std::map<const void*, std::string>& labels,
                          const TopoDS_Shape& shape) {
    const auto found = labels.find(shape.TShape().get());
    return found == labels.end() ? "" : found->second;
  }
};

/// The reader goes on past faults, and may then build the wrong shape or crash. Only those in
/// entities that are no geometry are harmless.
void require_whole(const StepData_StepModel& model, const std::string& source) {
  for (const bool syntactic : {true, false}) {
    if (const auto& check = model.GlobalCheck(syntactic); check->HasFailed())
      throw BadInput("{}: the STEP file is damaged: {}", source, one_line(trim(check->CFail(1))));
  }
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const auto& entity = model.Value(i);
    const auto& check = model.Check(i, true);
    if (!check->HasFailed() || !entity->IsKind(STANDARD_TYPE(StepRepr_RepresentationItem)) ||
        entity->IsKind(STANDARD_TYPE(StepVisual_StyledItem))) {
      continue;
    }
    throw BadInput("{}: the STEP file is damaged at #{}: {}", source, model.IdentLabel(entity),
                   one_line(trim(check->CFail(1))));
  }
}

std::string colour_of(const STEPConstruct_Styles& styles,
                      const Handle(StepVisual_StyledItem) & style) {
  std::array<Handle(StepVisual_Colour), 4> colours;
  bool is_component = false;
#if __has_include(<STEPConstruct_RenderingProperties.hxx>)
  STEPConstruct_RenderingProperties rendering;
  const bool has_colours =
      styles.GetColors(style, colours[0], colours[1], colours[2], rendering, is_component);
#else
  double transparency = 0;
  const bool has_colours = styles.GetColors(style, colours[0], colours[1], colours[2], colours[3],
                                            transparency, is_component);
#endif
  Quantity_Color colour;
  if (!has_colours || colours[0].IsNull() ||
      !STEPConstruct_Styles::DecodeColor(colours[0], colour)) {
    return "";
  }
  return lower(Quantity_Color::ColorToHex(colour).ToCString());
}

Labels labels_of(const STEPControl_Reader& reader) {
  const auto model = reader.StepModel();
  const auto& process = reader.WS()->TransferReader()->TransientProcess();
  const STEPConstruct_Styles styles(reader.WS());
  const auto key_of = [&](const Handle(StepRepr_RepresentationItem) & item) -> const void* {
    return item.IsNull() ? nullptr : TransferBRep::ShapeResult(process, item).TShape().get();
  };
  Labels labels;
  for (int i = 1; i <= model->NbEntities(); ++i) {
    if (model->Check(i, true)->HasFailed()) continue;
    if (const auto style = Handle(StepVisual_StyledItem)::DownCast(model->Value(i))) {
      if (const std::string colour = colour_of(styles, style); !colour.empty())
        labels.colours[key_of(style->Item())] = colour;
    } else if (const auto item = Handle(StepRepr_RepresentationItem)::DownCast(model->Value(i));
               item && item->Name()) {
      const std::string name = one_line(trim(item->Name()->ToCString()));
      if (!name.empty() && name != "NONE") labels.names[key_of(item)] = name;
    }
  }
  return labels;
}

std::pair<TopoDS_Shape, Labels> transfer(const InputFile& file) {
  // The reader keeps its settings in globals, and talks to standard output unless it is silenced.
  static std::mutex reading;
  const std::scoped_lock lock(reading);
  Message::DefaultMessenger()->ChangePrinters().Clear();
  const std::string text(trim(file.text()));
  if (text.find("ISO-10303-21") == std::string::npos)
    throw BadInput("{}: is no STEP file: it lacks ISO-10303-21", file.name());
  if (text.find("END-ISO-10303-21") == std::string::npos)
    throw BadInput("{}: the STEP file is cut off", file.name());
  std::istringstream stream(text);
  STEPControl_Reader reader;
  if (reader.ReadStream("model", stream) != IFSelect_RetDone)
    throw BadInput("{}: the STEP file is damaged: its syntax cannot be read", file.name());
  require_whole(*reader.StepModel(), file.name());
  reader.TransferRoots();
  return {reader.OneShape(), labels_of(reader)};
}

std::string type_of(const TopoDS_Face& face) {
  switch (BRepAdaptor_Surface(face, false).GetType()) {
    case GeomAbs_Plane:
      return "plane";
    case GeomAbs_Cylinder:
      return "cylinder";
    case GeomAbs_Cone:
      return "cone";
    case GeomAbs_Sphere:
      return "sphere";
    case GeomAbs_Torus:
      return "torus";
    case GeomAbs_BezierSurface:
    case GeomAbs_BSplineSurface:
      return "nurbs";
    default:
      return "other";
  }
}

std::vector<double> areas_of(std::span<const TopoDS_Face> faces) {
  std::vector<double> areas(faces.size());
  parallel_in_order(faces.size(), [&](std::size_t i) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(faces[i], properties);
    areas[i] = properties.Mass();
  });
  return areas;
}

void warn_of(const std::vector<std::string>& faces, std::string_view what,
             const std::string& source, std::vector<std::string>& warnings) {
  if (faces.empty()) return;
  warnings.push_back(fmt::format("{}: {} {} {}", source, faces.size() == 1 ? "face" : "faces",
                                 list_some(faces), what));
}

Brep read(const std::filesystem::path& path, double deflection,
          std::vector<std::string>& warnings) {
  const auto [whole, labels] = transfer(InputFile(path));
  bool has_leftovers = false;
  const std::vector<TopoDS_Shape> solids =
      whole.IsNull() ? std::vector<TopoDS_Shape>() : solids_in(whole, has_leftovers);
  if (solids.empty())
    throw BadInput(
        "{}: holds no solid, only surfaces, curves or nothing; export the part as a solid",
        path.string());
  if (has_leftovers)
    warnings.push_back(path.string() + " has surfaces that bound no solid; they are left out");
  tessellate(solids, deflection);

  std::map<FaceMesh, std::vector<std::string>> numbers;
  auto shapes = std::make_shared<Brep::Shapes>();
  MeshData mesh;
  Faces faces;
  for (const TopoDS_Shape& solid : solids) {
    const std::size_t first_face = faces.all.size();
    const std::size_t first_triangle = mesh.triangles.size();
    const std::string name = Labels::find(labels.names, solid);
    for (TopExp_Explorer each(solid, TopAbs_FACE); each.More(); each.Next())
      shapes->faces.push_back(TopoDS::Face(each.Current()));
    for (const double area : areas_of(std::span(shapes->faces).subspan(first_face))) {
      const TopoDS_Face& face = shapes->faces[faces.all.size()];
      numbers[check_and_remesh(face, area, deflection)].push_back(
          std::to_string(faces.all.size() + 1));
      add_triangles(face, mesh);
      faces.of_triangle.resize(mesh.triangles.size(), static_cast<std::uint32_t>(faces.all.size()));
      const std::string colour = Labels::find(labels.colours, face);
      faces.all.push_back({type_of(face), Labels::find(labels.names, face), name,
                           colour.empty() ? Labels::find(labels.colours, solid) : colour, area});
    }
    shapes->solids.push_back({solid, first_face, faces.all.size()});
    mesh.bodies.push_back(
        {"", first_triangle, mesh.triangles.size() - first_triangle, name, !mesh.bodies.empty()});
  }
  warn_of(numbers[FaceMesh::spanned],
          "cannot be meshed; what lies within the edges is covered instead", path, warnings);
  warn_of(numbers[FaceMesh::doubtful], "may be meshed wrongly: the triangles miss the true area",
          path, warnings);
  drop_unused_vertices(mesh);
  require_coordinates_in_range(mesh, path);
  return {std::move(shapes), as_solid(std::move(mesh), path, warnings), std::move(faces),
          deflection};
}

}  // namespace

Brep read_step(const std::filesystem::path& path, double deflection,
               std::vector<std::string>& warnings) {
  return translating_failures("reading " + path.string(),
                              [&] { return read(path, deflection, warnings); });
}

}  // namespace slicegraph
