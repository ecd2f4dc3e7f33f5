#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "data/mesh.hpp"

// What an outside program that is a metric reads, and what it answers.
namespace slicegraph {

enum class ExchangeFormat { csv, json };

/// A row or an object for each triangle: `nx`, `ny`, `nz`, its centre `x`, `y`, `z`, `bottom`,
/// `top` and `area`.
[[nodiscard]] std::string faces_text(const Mesh& mesh, ExchangeFormat format);

/// A density for each triangle: the only column or the one called `density`, or a JSON list.
/// @throws BadInput, naming `source`, unless there is a valid number for each.
[[nodiscard]] std::vector<double> read_face_densities(std::string answer, ExchangeFormat format,
                                                      std::size_t triangles,
                                                      const std::string& source);

}  // namespace slicegraph
