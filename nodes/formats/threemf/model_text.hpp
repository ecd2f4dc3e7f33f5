#pragma once

#include <map>
#include <pugixml.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"

namespace slicegraph {

/// A model's XML. Its lists of vertices and triangles are nearly all of the text, and one tree of
/// them would double the time and the memory of `optimal`. So they are cut out, and pugixml parses
/// them in pieces, on all threads.
class ModelText {
 public:
  /// Some whole elements of a list.
  struct Piece {
    std::size_t begin;
    std::size_t end;
  };

  /// `place` names it in messages.
  /// @throws BadInput if it is no valid XML.
  ModelText(std::string xml, std::string place);

  /// The document, in which those lists are empty.
  [[nodiscard]] pugi::xml_node root() const { return outline_.document_element(); }
  [[nodiscard]] std::span<const Piece> pieces_of(pugi::xml_node list) const;
  /// @throws BadInput if it is no valid XML.
  [[nodiscard]] pugi::xml_document parse(const Piece& piece) const;

  /// Names the byte of the whole text at which a node stands, of the document or of a piece.
  [[nodiscard]] BadInput fault(pugi::xml_node node, std::string_view cause,
                               const Piece* piece = nullptr) const;

 private:
  [[nodiscard]] std::size_t byte_in_whole(std::size_t in_outline) const;
  [[nodiscard]] BadInput invalid(const pugi::xml_parse_result& result, std::size_t byte) const;

  std::string xml_;
  std::string place_;
  std::map<std::size_t, std::vector<Piece>> lists_;  ///< By the byte of their name in `outline_`.
  pugi::xml_document outline_;
};

}  // namespace slicegraph
