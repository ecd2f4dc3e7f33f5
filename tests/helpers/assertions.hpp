#pragma once
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

namespace slicegraph {

using testing::AllOf;
using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// The message of what `action` throws; empty if it throws nothing.
template <class Action>
std::string failure_of(Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "";
}

}  // namespace slicegraph

#define EXPECT_REFUSED(expression, words) \
  EXPECT_THAT(::slicegraph::failure_of([&] { (void)(expression); }), ::testing::HasSubstr(words))
