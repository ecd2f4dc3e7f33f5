#pragma once
#include <string>

#include "data/mesh.hpp"
#include "zip/zip_writer.hpp"

// What our 3MF files have in common.
namespace slicegraph {

/// A model's text up to its first resource. `namespaces` go into the model's tag.
[[nodiscard]] std::string start_model(std::string_view namespaces = "");

/// Adds a body as it is placed, with one vertex for each position as 3MF asks. `attributes` go into
/// the object's tag.
void add_object(std::string& xml, const Mesh& body, int id, std::string_view attributes = "");

/// Ends a model's text with its build items, and adds the members that make a zip file a 3MF.
void add_model(ZipWriter& zip, std::string xml, std::string_view items);

}  // namespace slicegraph
