#pragma once
#include <stdexcept>

#include "framework/graph/job.hpp"
#include "helpers/scratch.hpp"
#include "support/errors.hpp"
#include "support/infeasible.hpp"

// What the fuzz targets share.
namespace slicegraph {

inline const Scratch& scratch() {
  static const Scratch folder;
  return folder;
}

inline void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

template <class Action>
void unless_refused(Action action) {
  try {
    action();
  } catch (const BadInput& refusal) {
    require(*refusal.what() != '\0', "a refusal has no message");
  } catch (const InvalidPipeline& refusal) {
    require(*refusal.what() != '\0', "a refusal has no message");
  } catch (const Infeasible& refusal) {
    require(*refusal.what() != '\0', "a refusal has no message");
  }
}

}  // namespace slicegraph
