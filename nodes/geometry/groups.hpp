#pragma once
#include <cstdint>
#include <numeric>
#include <vector>

namespace slicegraph {

/// Which of some numbered things hang together.
class Groups {
 public:
  explicit Groups(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The member that stands for its group.
  std::uint32_t of(std::uint32_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  void join(std::uint32_t a, std::uint32_t b) {
    const std::uint32_t root = of(b);
    parents_[of(a)] = root;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

}  // namespace slicegraph
