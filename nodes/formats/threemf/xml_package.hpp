#pragma once
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <pugixml.hpp>
#include <span>
#include <string>
#include <vector>

struct zip;

namespace slicegraph {

/// A zip file of XML parts, as 3MF uses.
class XmlPackage {
 public:
  /// @throws BadInput if it is no zip file, or is cut off.
  explicit XmlPackage(const std::filesystem::path& path);

  [[nodiscard]] const std::string& source() const { return source_; }
  /// The names of all members, in the form of `member_key`.
  [[nodiscard]] std::vector<std::string> keys() const;

  [[nodiscard]] bool has(std::string_view name) const { return index_of(name).has_value(); }

  /// The member with this name, however it is spelled; null or nothing if there is none.
  /// @throws BadInput if it is damaged or too large.
  [[nodiscard]] std::unique_ptr<pugi::xml_document> read(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> bytes(std::string_view name) const;

 private:
  [[nodiscard]] std::optional<std::uint64_t> index_of(std::string_view name) const;
  [[nodiscard]] std::size_t size_of(std::uint64_t index, std::string_view name) const;
  void unpack(std::uint64_t index, std::string_view name, std::span<char> bytes) const;

  std::string source_;
  std::size_t size_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, std::uint64_t> indices_;  ///< By key.
};

/// A name without its namespace prefix.
[[nodiscard]] std::string_view local_name(const char* name);

/// The children with this local name.
[[nodiscard]] std::vector<pugi::xml_node> children_named(pugi::xml_node parent,
                                                         std::string_view name);
/// The first of them, or an empty node.
[[nodiscard]] pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);

}  // namespace slicegraph
