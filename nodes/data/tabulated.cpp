#include "data/tabulated.hpp"

#include <algorithm>

#include "data/derived_costs.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

class Tabulated : public CostView {
 public:
  Tabulated(const CostPtr& cost, int thinnest, std::size_t width)
      : CostView(cost), thinnest_(thinnest), width_(width), table_(width * top()) {
    constexpr std::size_t levels_per_piece = 64;
    parallel_pieces(top(), levels_per_piece, [&](std::size_t from, std::size_t to) {
      for (std::size_t start = from; start < to; ++start)
        base_->row(static_cast<int>(start), thinnest_, {&table_[start * width_], width_});
    });
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    const auto column = static_cast<std::size_t>(thinnest - thinnest_);
    if (start < 0 || start >= top() || thinnest < thinnest_ || column + errors.size() > width_)
      return base_->row(start, thinnest, errors);
    std::copy_n(&table_[start * width_ + column], errors.size(), errors.begin());
  }

  [[nodiscard]] const SliceCost& unbounded() const override {
    return bounds().empty() ? *this : base_->unbounded();
  }

 private:
  int thinnest_;
  std::size_t width_;
  std::vector<double> table_;
};

}  // namespace

CostPtr tabulated(const CostPtr& cost, const Limits& limits) {
  constexpr std::size_t most_slices = 1 << 22;
  const std::size_t width = limits.thickest() - limits.thinnest() + 1;
  // A solver may need this much for its own table, and for that of a second cost, too.
  const std::size_t slices = width * cost->top();
  if (slices > most_slices || static_cast<double>(4 * slices * sizeof(double)) > limits.max_memory)
    return cost;
  return std::make_shared<Tabulated>(cost, limits.thinnest(), width);
}

}  // namespace slicegraph
