#pragma once
#include "common/adapter.hpp"
#include "data/surface.hpp"
#include "exchange/wire_values.hpp"
#include "function_params.hpp"
#include "resin/screen_masks.hpp"
#include "sample/columns.hpp"

namespace slicegraph::python {

/// A node whose function gets those of its inputs that its arguments name.
struct Receiver : Calling<Adapter> {
  using Calling::Calling;

  /// Answers "inputs" with their types, the one for an argument of any other name first.
  [[nodiscard]] Subject about_inputs() const {
    WireValues values;
    auto types = nlohmann::ordered_json::object();
    for (const InputSlot* input : input_slots) {
      if (input->wires.empty() || !input->wires.front().on) continue;
      values[input->info.name] = {input->info.type, input->wires.front().value};
      types[input->info.name] = input->info.type;
    }
    return [values, text = types.dump()](const Message& question) {
      return question.text == "inputs" ? Message{.text = text} : answer_about(values, question);
    };
  }

  /// Blames the function if `take` refuses its result.
  template <class Take>
  auto checked(Take take) const {
    try {
      return take();
    } catch (const BadInput& fault) {
      throw BadInput("the result of {} is faulty: {}", function().source().describe(),
                     fault.what());
    }
  }
};

/// What a writer, or a function for figures, may look at.
struct AnyResults {
  Node* node;
  Input<Toolpaths> toolpaths{node, "toolpaths", "A filament printer's lines.", Need::optional};
  Input<ScreenMasks> masks{node, "masks", "A resin printer's pictures.", Need::optional};
  Input<Layers> layers{node, "layers", "Contours.", Need::optional};
  Input<Columns> columns{node, "columns", "A solid as vertical rays.", Need::optional};
  Input<Surface> surface{node, "surface", "Samples of a surface.", Need::optional};
  Input<Plan> plan{node, "plan", "Any plan.", Need::optional};
  Input<Mesh> mesh{node, "mesh", "The placed part.", Need::optional};
  Input<Weights> weights{node, "weights", "How much each point of that matters.", Need::optional};
};

}  // namespace slicegraph::python
