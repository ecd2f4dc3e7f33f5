#pragma once
#include <cstdlib>

#include "exchange/function.hpp"
#include "slicegraph/node.hpp"

namespace slicegraph::python {

/// A node that calls a user's function.
template <class Base>
class Calling : public Base {
 public:
  using Base::Base;

  Param<std::optional<std::filesystem::path>> script{this, "script",
                                                     "The .py file that has the function."};
  Param<std::optional<std::string>> function_name{
      this, "function", "The function's name, if it is not metric, solver, contour or time."};
  Param<std::vector<std::string>> interpreter{
      this,
      "python",
      "The interpreter for .py files. SLICEGRAPH_PYTHON replaces the default.",
      {.type = ParamType::program, .fallback = "python3", .is_shared = true}};

  void check() override {
    // A function may read anything: a global, another module, a file.
    this->is_reproducible = false;
    const std::string name = (*function_name).value_or("");
    if (script.is_set()) {
      const char* usual = std::getenv("SLICEGRAPH_PYTHON");
      if (usual != nullptr && *usual != '\0' && interpreter.origin() == Origin::fallback)
        interpreter.value.items = {{.text = usual}};
      function_.emplace(Source{*interpreter, absolute(**script), name});
    } else if (name.find('@') != std::string::npos) {
      // The caller's own function starts no program, and so needs no leave to.
      interpreter.value.items.clear();
      this->ignore(interpreter, "the function runs in the interpreter that passed it");
      function_.emplace(Source{.function = name});
    } else {
      this->reject("a Python function needs script=FILE.py");
    }
  }

 protected:
  [[nodiscard]] const Function& function() const { return function_.value(); }
  [[nodiscard]] Message call_as(const std::string& kind, const Subject& subject) const {
    return function().call(kind, subject, [this] { this->context->progress(0); });
  }

 private:
  std::optional<Function> function_;
};

}  // namespace slicegraph::python
