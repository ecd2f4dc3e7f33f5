#include "receiver.hpp"

namespace slicegraph::python {
namespace {

struct PythonWriter : Receiver {
  static constexpr About about{"python.writer", "Writes the files that a Python function gives."};
  PythonWriter() : Receiver("write") {}

  AnyResults results{this};

  void run() override {
    const Subject inputs = about_inputs();
    std::ignore = call_as("write", [&](const Message& question) -> Message {
      if (!question.text.starts_with('\0')) return inputs(question);
      // A file is its name between two null characters, and then its content.
      const std::size_t end = question.text.find('\0', 1);
      context->write(question.text.substr(1, end - 1),
                     std::string_view(question.text).substr(end + 1));
      return {};
    });
  }
};
SLICEGRAPH_NODE(PythonWriter);

}  // namespace
}  // namespace slicegraph::python
