#include "support/assignments.hpp"

#include "support/text.hpp"

namespace slicegraph {

Assignments::Assignments(std::span<const std::string> words) {
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    if (equals == std::string::npos || name.empty()) {
      faults.push_back("expected name=value, found " + in_quotes(word));
    } else if (!values.emplace(name, word.substr(equals + 1)).second) {
      faults.push_back(in_quotes(name) + " is given twice");
    }
  }
}

}  // namespace slicegraph
