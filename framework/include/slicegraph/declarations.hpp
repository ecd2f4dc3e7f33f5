#pragma once
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

// What a node says about itself. Checking, help, the schema and the reference all derive from it.
namespace slicegraph {

/// Raised with every change to these headers, or to the types on wires, that needs plugins rebuilt.
inline constexpr int interface_version = 6;

struct About {
  std::string_view name;  ///< `family.node`.
  std::string_view help;  ///< One line.
};

class Node;

struct NodeType {
  About about;
  std::unique_ptr<Node> (*make)();
};

struct PortInfo {
  std::string name;
  std::string type;
  std::string help;
  bool required = true;  ///< For an output: whether it always has a value.
  bool many = false;     ///< Takes a list of wires.
  std::string cpp_type;  ///< It tells types apart that give themselves the same name.
};

enum class ParamType {
  flag,
  integer,
  number,
  length,    ///< In millimetres.
  duration,  ///< In seconds.
  memory,    ///< In bytes.
  amount,    ///< A number in the unit of something else; it may carry a unit of length.
  text,
  input_file,
  output_file,
  program,  ///< Words that start an outside program. The command line must allow that.
};

enum class ParamShape { single, list, table };

/// The numbers that a parameter may take.
struct Range {
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
  bool excludes_least = false;
};
inline constexpr Range positive{.least = 0, .excludes_least = true};
inline constexpr Range non_negative{.least = 0};

struct ParamInfo {
  std::string name;
  std::string help;
  ParamType type = ParamType::text;
  ParamShape shape = ParamShape::single;
  std::string fallback;  ///< The default, as a user would type it. Empty for none.
  bool required = false;
  Range range;
  std::vector<std::string> choices;  ///< For a file to read: words that may stand in its place.
  bool is_shared = false;            ///< Its name gives one value to all nodes that have it.
};

/// Where a value came from, weakest first.
enum class Origin {
  fallback,
  preset,
  input,  ///< Its node took it from a value on a wire.
  given,
};

/// A parameter's value after parsing: no item if it is unset, several for a list or a table.
struct ParamValue {
  struct Item {
    std::string key;  ///< In a table.
    std::string text;
    double number = 0;
    bool has_unit = false;
  };
  std::vector<Item> items;
  Origin origin = Origin::fallback;
  bool is_cleared = false;       ///< The user has written `name=`, to be rid of any default.
  bool is_assumed = false;       ///< It comes from a preset that only a default names.
  std::vector<Item> overridden;  ///< What a preset had, if a given value has replaced that.
  std::string settled_by;        ///< Set by `Node::settle`.
};

}  // namespace slicegraph
