#pragma once
#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace slicegraph {

/// Runs `test` once with each instruction set that this CPU has, down to plain scalar code.
template <class Test>
void for_each_simd_target(Test test) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    test();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace slicegraph
