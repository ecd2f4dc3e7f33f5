#pragma once
#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace slicegraph {

/// A file or a value that cannot be used. The message names the cause and the place.
class BadInput : public std::runtime_error {
 public:
  template <class... Args>
  explicit BadInput(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// Valid input that asks for something that does not exist, such as a plan within its limits.
class Infeasible : public std::runtime_error {
 public:
  template <class... Args>
  explicit Infeasible(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace slicegraph
