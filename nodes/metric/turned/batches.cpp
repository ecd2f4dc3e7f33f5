#include "metric/turned/batches.hpp"

#include <deque>
#include <future>
#include <map>
#include <mutex>
#include <utility>

namespace slicegraph {
namespace {

struct ViewOrder {
  bool operator()(const whole::View& a, const whole::View& b) const {
    const auto numbers = [](const whole::View& view) {
      const auto& [up, step_count, rise, step_bits, start, tick_bits] = view;
      return std::tuple(up.x, up.y, up.z, step_count, rise.x, rise.y, rise.z, step_bits, start,
                        tick_bits);
    };
    return numbers(a) < numbers(b);
  }
};

class BatchedProfiler : public Profiler {
 public:
  BatchedProfiler(ProfilerPtr rest, std::vector<whole::View> expected,
                  std::unique_ptr<BatchDevice> device)
      : Profiler(rest->task()),
        rest_(std::move(rest)),
        expected_(std::move(expected)),
        device_(std::move(device)) {
    for (std::size_t i = 0; i < expected_.size(); ++i) places_.emplace(expected_[i], i);
  }

  [[nodiscard]] Words profile(const whole::View& view) const override {
    const auto place = places_.find(view);
    if (place == places_.end()) return rest_->profile(view);
    const std::size_t size = device_->batch_size();
    const std::size_t first = place->second / size * size;
    Batch own;
    {
      const std::scoped_lock lock(mutex_);
      own = batch_from(first);
      if (first + size < expected_.size()) batch_from(first + size);
    }
    return own.get()[place->second - first];
  }

 private:
  using Batch = std::shared_future<std::vector<Words>>;
  /// Two are at work. The others serve threads that lag, which would otherwise have one made again.
  static constexpr std::size_t kept = 4;

  Batch batch_from(std::size_t first) const {
    for (const auto& [start, batch] : batches_) {
      if (start == first) return batch;
    }
    const auto views = std::span(expected_).subspan(
        first, std::min(device_->batch_size(), expected_.size() - first));
    // Its thread only waits for the device, so it is none of those that run the graph.
    auto work = [this, views,
                 before = batches_.empty() ? Batch() : batches_.back().second]() mutable {
      if (before.valid()) std::exchange(before, {}).get();  // A lost device stays lost.
      return device_->profiles(views);
    };
    if (batches_.size() == kept) batches_.pop_front();
    return batches_.emplace_back(first, std::async(std::launch::async, std::move(work))).second;
  }

  ProfilerPtr rest_;
  std::vector<whole::View> expected_;
  std::map<whole::View, std::size_t, ViewOrder> places_;
  std::unique_ptr<BatchDevice> device_;
  mutable std::mutex mutex_;
  /// By their first view, the newest last. They end before the members that they use.
  mutable std::deque<std::pair<std::size_t, Batch>> batches_;
};

}  // namespace

ProfilerPtr batched_profiler(ProfilerPtr rest, std::vector<whole::View> expected,
                             std::unique_ptr<BatchDevice> device) {
  return std::make_shared<BatchedProfiler>(std::move(rest), std::move(expected), std::move(device));
}

}  // namespace slicegraph
