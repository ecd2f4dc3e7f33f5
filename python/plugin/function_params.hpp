#pragma once
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "exchange/function.hpp"
#include "slicegraph/node.hpp"

namespace slicegraph::python {

/// A node that calls a user's function.
template <class Base>
class Calling : public Base {
 public:
  /// `usual` is the function's name in a script, unless the user says another.
  template <class... Arguments>
  explicit Calling(const char* usual, Arguments... for_base)
      : Base(for_base...),
        function_name{this, "function", "The function's name.", {.fallback = usual}} {}

  Param<std::optional<std::filesystem::path>> script{this, "script",
                                                     "The .py file that has the function."};
  Param<std::string> function_name;
  Param<std::vector<std::string>> interpreter{
      this,
      "python",
      "The interpreter for .py files. SLICEGRAPH_PYTHON replaces the default.",
      {.type = ParamType::program, .fallback = "python3", .is_shared = true}};

  void check() override {
    // Beside its files, a function may read a global, the clock or a random number.
    this->is_reproducible = false;
    const std::string name = is_default(function_name) ? "" : *function_name;
    if (script.is_set()) {
      const char* usual = std::getenv("SLICEGRAPH_PYTHON");
      if (usual != nullptr && *usual != '\0' && interpreter.origin() == Origin::fallback)
        interpreter.value.items = {{.text = usual}};
      function_.emplace(Source{*interpreter, absolute(**script), name, keywords_json()});
    } else if (name.find('@') != std::string::npos) {
      // The caller's own function starts no program, and so needs no leave to.
      interpreter.value.items.clear();
      this->ignore(interpreter, "the function runs in the interpreter that passed it");
      function_.emplace(Source{.function = name, .keywords = keywords_json()});
    } else {
      this->reject("a Python function needs script=FILE.py");
    }
  }

 protected:
  [[nodiscard]] const Function& function() const { return function_.value(); }
  [[nodiscard]] Listener listener() const {
    return {[this] { this->context->progress(0); },
            [this](const std::filesystem::path& file) { this->context->note_input(file); }};
  }
  [[nodiscard]] Message call_as(const std::string& kind, const Subject& subject) const {
    return function().call(kind, subject, listener());
  }

 private:
  static bool is_default(const ParamSlot& param) {
    return param.value.items.empty() || (param.value.origin == Origin::fallback &&
                                         param.value.items.front().text == param.info.fallback);
  }

  [[nodiscard]] std::string keywords_json() const {
    auto json = nlohmann::json::object();
    for (const ParamSlot& keyword : this->keywords) {
      if (is_default(keyword)) continue;
      const ParamValue::Item& item = keyword.value.items.front();
      // Its owner may stand in front.
      nlohmann::json& value = json[keyword.info.name.substr(keyword.info.name.rfind('.') + 1)];
      value = item.text;
      if (keyword.info.type == ParamType::amount) value = item.number;
      if (keyword.info.type == ParamType::flag) value = item.number != 0;
    }
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }

  std::optional<Function> function_;
};

}  // namespace slicegraph::python
