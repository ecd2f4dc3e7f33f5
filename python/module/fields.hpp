#pragma once
#include <pybind11/numpy.h>

#include "exchange/message.hpp"
#include "slicegraph/run.hpp"

// The values on wires as NumPy arrays, which slicegraph/_results.py makes into classes.
namespace slicegraph::python {

namespace py = pybind11;
using Value = Results::Value;

/// Paths and messages may hold bytes that are no UTF-8.
[[nodiscard]] py::str text_of(const std::string& bytes);

/// A read-only array that takes the numbers over.
[[nodiscard]] py::array array_of(Numbers numbers);

/// Its text and its arrays.
[[nodiscard]] py::tuple tuple_of(Message message);

/// The members of a value that only a run gives, and no function gets: an outcome, a curve, poses
/// or a volume. Arrays are read-only, and share its memory where they can.
[[nodiscard]] py::dict fields_of(const Value& value);

}  // namespace slicegraph::python
