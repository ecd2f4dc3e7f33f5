#include <fmt/core.h>

#include "helpers/assertions.hpp"
#include "helpers/scratch.hpp"
#include "shapes/shapes.hpp"
#include "threemf/model_part.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

constexpr const char* plain_vertex = "\n\t<vertex x=\"{0}\" y=\"{1}\" z=\"{2}\" />";
constexpr const char* plain_triangle = R"(<triangle v1="{0}" v2="{1}" v3="{2}"/>)";

class ModelTextTest : public testing::Test {
 protected:
  /// The ball, with each element written by a format string.
  [[nodiscard]] std::string xml(const char* vertex, const char* triangle) const {
    std::string text = R"(<model><resources><object id="1"><mesh><vertices>)";
    for (const Vec3& p : ball.vertices) text += fmt::format(fmt::runtime(vertex), p.x, p.y, p.z);
    text += "</vertices><triangles>";
    for (const auto& [a, b, c] : ball.triangles)
      text += fmt::format(fmt::runtime(triangle), a, b, c);
    return text + "</triangles></mesh></object></resources></model>";
  }

  MeshData read(const std::string& text) {
    ZipWriter zip(folder.path("m.3mf"));
    zip.add("m.model", text);
    zip.finish();
    return read_model_part(XmlPackage(folder.path("m.3mf")), "/m.model").objects.at("1").mesh;
  }

  void expect_ball(const std::string& text) {
    const MeshData mesh = read(text);
    EXPECT_TRUE(mesh.vertices == ball.vertices);
    EXPECT_TRUE(mesh.triangles == ball.triangles);
  }

  static std::string replaced(std::string text, std::string_view old, std::string_view with) {
    return text.replace(text.rfind(old), old.size(), with);
  }

  Scratch folder;
  const MeshData ball = shapes::sphere(10, 200);  // Each of its lists takes several pieces.
};

TEST_F(ModelTextTest, ListsAreReadExactly) {
  for (const char* triangle :
       {plain_triangle,
        "<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\" pid=\"2\" s:paint_3=\"4A\"\r\n/>"}) {
    expect_ball(xml(plain_vertex, triangle));
  }
}

TEST_F(ModelTextTest, AnySpellingThatXmlAllowsGivesTheSameMesh) {
  expect_ball(xml(R"(<vertex z="{2}" y=" {1}" x='{0}'/>)", plain_triangle));
  expect_ball(xml(plain_vertex, R"(<triangle v1="{}" v2="{}" v3="{}"></triangle>)"));
  const std::string text = xml(plain_vertex, plain_triangle);
  expect_ball(replaced(text, "<vertex ", R"(<!-- <vertex x="1" y="2" z="3"/> --><vertex )"));
  expect_ball(
      replaced(text, "<mesh>", R"(<mesh><!--<vertices><vertex x="1" y="2" z="3"/></vertices>-->)"));
  expect_ball(replaced(text, "<triangles>", R"(<triangles a="/>" b='">'>)"));
  // Every cut then falls near a tag that is none.
  expect_ball(xml(R"(<!--<vertex/></vertices>--><?p <vertex ?><vertex x="{}" y="{}" z="{}"/>)",
                  R"(<![CDATA[<triangle </triangles>]]><triangle v1="&#32;{}" v2="{}" v3="{}"/>)"));
  const std::string prefixed = xml(R"(<m:vertex x="{}" y="{}" z="{}"/>)", plain_triangle);
  expect_ball(
      replaced(replaced(prefixed, "<vertices>", "<m:vertices >"), "</vertices>", "</m:vertices >"));
}

TEST_F(ModelTextTest, AFaultIsNamedWithItsByteInTheWholeText) {
  const std::string text = xml(plain_vertex, plain_triangle);
  const std::size_t end = text.find("</triangles>");
  EXPECT_REFUSED(
      read(replaced(text, "</triangles>", R"(<triangle v1="0" v2="1" v3="999999"/></triangles>)")),
      fmt::format("at byte {}: there is no vertex '999999'", end + 1));
  EXPECT_REFUSED(read(replaced(text, "</vertices>", R"(<vertex x="1,5" y="2" z="3"/></vertices>)")),
                 "found '1,5'");
  EXPECT_REFUSED(read(text.substr(0, end)), "not valid XML");
}

TEST_F(ModelTextTest, AMemberWithAnyWrongByteIsRefused) {
  std::ignore = read(xml(plain_vertex, plain_triangle));
  std::string bytes = folder.read("m.3mf");
  bytes[bytes.size() / 2] ^= 1;
  EXPECT_REFUSED(XmlPackage(folder.write("bad.3mf", bytes)).bytes("m.model"), "is damaged");
}

}  // namespace
}  // namespace slicegraph
