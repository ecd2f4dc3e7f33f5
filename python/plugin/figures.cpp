#include "receiver.hpp"
#include "support/numbers.hpp"

namespace slicegraph::python {
namespace {

struct PythonFigures : Receiver {
  static constexpr About about{
      "python.figures", "Records the numbers that a Python function gives, for a sweep's table."};
  PythonFigures() : Receiver("figures") {}

  AnyResults results{this};

  void run() override {
    const Message reply = call_as("figures", about_inputs());
    const std::vector<std::string> names = nlohmann::json::parse(reply.text);
    for (std::size_t i = 0; i < names.size(); ++i) {
      context->record(names[i], reply.arrays.at(0).at(i));
      context->say(fmt::format("{}: {}", names[i], show(reply.arrays[0][i], 5)));
    }
  }
};
SLICEGRAPH_NODE(PythonFigures);

}  // namespace
}  // namespace slicegraph::python
