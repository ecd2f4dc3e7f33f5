#include "write/drawings.hpp"

#include <fmt/core.h>

#include "geometry/polygons.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

std::string mm(double value) { return decimals(value, 4); }

/// DXF is pairs of lines: a code that says what follows, and the value.
class Dxf {
 public:
  std::string text;

  /// Pairs as "code value", with "|" between them.
  void add(std::string_view pairs) {
    for (const std::string_view pair : split(pairs, "|")) {
      const std::size_t blank = std::min(pair.find(' '), pair.size());
      text += fmt::format("{:>3}\n{}\n", pair.substr(0, blank), trim(pair.substr(blank)));
    }
  }
  /// Starts an object, and returns its handle.
  int start(std::string_view type, int owner) {
    add(fmt::format("0 {}|5 {:X}|330 {:X}", type, ++last_handle_, owner));
    return last_handle_;
  }
  [[nodiscard]] int next_handle() const { return last_handle_ + 1; }

  /// Returns the handle of the first record.
  int add_table(std::string_view name, std::string_view kind,
                const std::vector<std::string>& records) {
    const int table = ++last_handle_;
    add(fmt::format("0 TABLE|2 {}|5 {:X}|330 0|100 AcDbSymbolTable|70 {}", name, table,
                    records.size()));
    if (name == "DIMSTYLE") add("100 AcDbDimStyleTable");
    for (const std::string& record : records) {
      start(name, table);
      add(fmt::format("100 AcDbSymbolTableRecord|100 AcDb{}TableRecord|2 {}", kind, record));
    }
    add("0 ENDTAB");
    return table + 1;
  }

  void add_line(const Path& path, bool closed, int owner) {
    start("LWPOLYLINE", owner);
    add(fmt::format("100 AcDbEntity|8 {}|62 {}|100 AcDbPolyline|90 {}|70 {}",
                    closed ? "CUT" : "MARK", closed ? 1 : 5, path.size(), closed ? 1 : 0));
    for (const Vec2& p : path) text += fmt::format(" 10\n{}\n 20\n{}\n", mm(p.x), mm(p.y));
  }

 private:
  int last_handle_ = 0x1F;
};

/// The tables and blocks that every file of this version must have. Returns the model's handle.
int add_preamble(Dxf& dxf) {
  const auto line_type = [](const std::string& name) { return name + "|70 0|3|72 65|73 0|40 0"; };
  const auto layer = [](std::string_view name, int colour) {
    return fmt::format("{}|70 0|62 {}|6 Continuous|390 F", name, colour);
  };
  dxf.add("0 SECTION|2 CLASSES|0 ENDSEC|0 SECTION|2 TABLES");
  dxf.add_table("VPORT", "Viewport", {});
  dxf.add_table("LTYPE", "Linetype",
                {line_type("ByBlock"), line_type("ByLayer"), line_type("Continuous")});
  dxf.add_table("LAYER", "Layer", {layer("0", 7), layer("CUT", 1), layer("MARK", 5)});
  dxf.add_table("STYLE", "TextStyle", {"Standard|70 0|40 0|41 1|50 0|71 0|42 2.5|3 txt|4"});
  dxf.add_table("VIEW", "View", {});
  dxf.add_table("UCS", "UCS", {});
  dxf.add_table("APPID", "RegApp", {"ACAD|70 0"});
  dxf.add_table("DIMSTYLE", "DimStyle", {});
  const std::vector<std::string> spaces{"*Model_Space", "*Paper_Space"};
  const int model = dxf.add_table("BLOCK_RECORD", "Block", spaces);
  dxf.add("0 ENDSEC|0 SECTION|2 BLOCKS");
  for (int i = 0; i < 2; ++i) {
    dxf.start("BLOCK", model + i);
    dxf.add(fmt::format("100 AcDbEntity|8 0|100 AcDbBlockBegin|2 {0}|70 0|10 0|20 0|30 0|3 {0}|1",
                        spaces[i]));
    dxf.start("ENDBLK", model + i);
    dxf.add("100 AcDbEntity|8 0|100 AcDbBlockEnd");
  }
  dxf.add("0 ENDSEC");
  return model;
}

}  // namespace

std::string svg_line(const Path& path, const Rect& page) {
  std::string text;
  for (const Vec2& p : path)
    text += fmt::format("{}{} {}", text.empty() ? "M" : " L", mm(p.x - page.min.x),
                        mm(page.max.y - p.y));
  return text;
}

bool is_colour(std::string_view text) {
  if (!text.starts_with('#')) return is_name(text);
  return (text.size() == 4 || text.size() == 7) &&
         lower(text).find_first_not_of("0123456789abcdef", 1) == std::string::npos;
}

std::string svg_rings(const Region& region, const Rect& page) {
  std::string text;
  for (const Ring& ring : region) text += svg_line(ring, page) + " Z";
  return text;
}

std::string svg_of(const Drawing& drawing, const LineColours& colours) {
  const Rect& page = drawing.page;
  std::string svg = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}mm\" height=\"{1}mm\" viewBox=\"0 0 "
      "{0} {1}\">\n",
      mm(page.size().x), mm(page.size().y));
  const auto add = [&](const std::string& line, const std::string& colour) {
    svg += fmt::format("<path fill=\"none\" stroke=\"{}\" stroke-width=\"0.025\" d=\"{}\"/>\n",
                       escape_markup(colour), line);
  };
  for (const Path& mark : drawing.marks) add(svg_line(mark, page), colours.mark);
  for (const Ring& cut : drawing.cuts) add(svg_rings({cut}, page), colours.cut);
  return svg + "</svg>\n";
}

std::string dxf_of(const Drawing& drawing) {
  Dxf body;
  const int model = add_preamble(body);
  body.add("0 SECTION|2 ENTITIES");
  for (const Path& mark : drawing.marks) body.add_line(mark, false, model);
  for (const Ring& cut : drawing.cuts) body.add_line(cut, true, model);
  body.add("0 ENDSEC|0 SECTION|2 OBJECTS");
  const int root = body.start("DICTIONARY", 0);
  body.add(fmt::format("100 AcDbDictionary|3 ACAD_GROUP|350 {:X}", root + 1));
  body.start("DICTIONARY", root);
  body.add("100 AcDbDictionary|0 ENDSEC|0 EOF");

  const Rect& page = drawing.page;
  Dxf header;
  header.add(fmt::format(
      "0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $HANDSEED|5 {:X}|9 $INSUNITS|70 4|9 $MEASUREMENT|"
      "70 1|9 $EXTMIN|10 {}|20 {}|30 0|9 $EXTMAX|10 {}|20 {}|30 0|0 ENDSEC",
      body.next_handle(), mm(page.min.x), mm(page.min.y), mm(page.max.x), mm(page.max.y)));
  return header.text + body.text;
}

Rect page_for(const Layers& layers) {
  const Rect page = bounds(layers);
  return page.min.x <= page.max.x ? page : Rect{{}, {1, 1}};
}

}  // namespace slicegraph
