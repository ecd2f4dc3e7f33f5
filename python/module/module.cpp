// slicegraph._engine: the engine for the Python package, which gives it its manners.
#include <pybind11/stl.h>

#include <atomic>

#include "exchange/wire_values.hpp"
#include "fields.hpp"
#include "framework/run/executor.hpp"
#include "framework/run/installed_engine.hpp"
#include "inner_values.hpp"
#include "support/infeasible.hpp"

namespace slicegraph::python {
namespace {

using namespace py::literals;

/// Lets one thread end the run of another.
struct Cancellation {
  std::atomic<bool> is_requested = false;
};

py::list texts_of(const std::vector<std::string>& lines) {
  py::list texts;
  for (const std::string& line : lines) texts.append(text_of(line));
  return texts;
}

py::dict run(InstalledEngine& engine, const std::string& pipeline, const Values& values,
             const std::string& output, int threads, bool use_cache, bool allow_programs,
             const Cancellation& cancellation) {
  const auto progress = [&](const std::string& /*node*/, double /*share*/) {
    if (cancellation.is_requested) throw std::runtime_error("the run was interrupted");
  };
  Results results;
  {
    const py::gil_scoped_release released;
    results = engine.run({pipeline, values}, {output, threads, use_cache, allow_programs, progress},
                         keep_inner_values);
  }
  return py::dict("summary"_a = texts_of(results.summary),
                  "warnings"_a = texts_of(results.warnings), "files"_a = texts_of(results.files),
                  "figures"_a = results.figures, "outputs"_a = results.outputs);
}

py::tuple ask(const WireValues& values, const std::string& question,
              const std::vector<Numbers>& arrays) {
  Message answer;
  {
    const py::gil_scoped_release released;
    answer = answer_about(values, {"ask", question, arrays});
  }
  return tuple_of(std::move(answer));
}

const char* annotation_of(ParamType type) {
  switch (type) {
    case ParamType::flag:
      return "bool";
    case ParamType::integer:
      return "int";
    case ParamType::number:
      return "float";
    case ParamType::input_file:
      return "File";
    default:
      return type < ParamType::text ? "Quantity" : "str";
  }
}

py::list parameters_of(InstalledEngine& engine, const std::string& pipeline) {
  py::list parameters;
  for (const Outline::Param& param : engine.outline(pipeline, {}).params) {
    const ParamInfo& info = param.info;
    parameters.append(py::dict(
        "name"_a = info.name, "help"_a = info.help, "takes"_a = param.takes,
        "default"_a = param.value.empty() ? info.fallback : param.value,
        "item"_a = annotation_of(info.type), "is_list"_a = info.shape == ParamShape::list,
        "is_table"_a = info.shape == ParamShape::table, "names_a_part"_a = param.names_a_part));
  }
  return parameters;
}

void raise(const char* name, const std::exception& error) {
  const py::object type = py::module_::import("slicegraph._errors").attr(name);
  PyErr_SetObject(type.ptr(), text_of(error.what()).ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const InvalidPipeline& error) {
    raise("PipelineError", error);
  } catch (const NodeFailure& error) {
    raise(error.is_infeasible ? "Infeasible" : "InputError", error);
  } catch (const Infeasible& error) {
    raise("Infeasible", error);
  } catch (const std::runtime_error& error) {
    raise("InputError", error);
  }
}

}  // namespace

PYBIND11_MODULE(_engine, module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = SLICEGRAPH_VERSION;
  py::class_<Value>(module, "Value").def_readonly("type", &Value::type);
  py::class_<Cancellation>(module, "Cancellation")
      .def(py::init())
      .def("request", [](Cancellation& self) { self.is_requested = true; });
  py::class_<InstalledEngine>(module, "Engine")
      .def(py::init<std::string>())
      .def("run", run)
      .def("parameters_of", parameters_of);
  module.def("digest",
             [](const py::bytes& bytes) { return hash_of(std::string_view(bytes)).hex(); });
  module.def("fields_of", fields_of);
  module.def("ask", ask);
}

}  // namespace slicegraph::python
