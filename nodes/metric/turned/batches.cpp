#include "metric/turned/batches.hpp"

#include <atomic>
#include <deque>
#include <future>
#include <map>
#include <mutex>
#include <utility>

#include "support/parallel.hpp"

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
                  std::unique_ptr<BatchDevice> device, OpenDevice reopen)
      : Profiler(rest->task()),
        rest_(std::move(rest)),
        expected_(std::move(expected)),
        batch_size_(device->batch_size()),
        device_(std::move(device)),
        reopen_(std::move(reopen)) {
    for (std::size_t i = 0; i < expected_.size(); ++i) places_.emplace(expected_[i], i);
  }

  [[nodiscard]] Words profile(const whole::View& view) const override {
    const auto place = places_.find(view);
    if (place == places_.end()) return rest_->profile(view);
    const std::size_t first = place->second / batch_size_ * batch_size_;
    std::unique_lock lock(mutex_);
    if (is_failure_known_.exchange(false)) {
      batches_.back().second.wait();
      batches_.clear();
    }
    const Batch own = batch_from(first);
    if (first + batch_size_ < expected_.size()) batch_from(first + batch_size_);
    lock.unlock();
    try {
      return own.get()[place->second - first];
    } catch (...) {
      is_failure_known_ = true;
      throw;
    }
  }

 private:
  using Batch = std::shared_future<std::vector<Words>>;

  Batch batch_from(std::size_t first) const {
    for (const auto& [start, batch] : batches_) {
      if (start == first) return batch;
    }
    // Its thread only waits for the device, so it is none of those that run the graph.
    auto work = [this, first,
                 before = batches_.empty() ? Batch() : batches_.back().second]() mutable {
      if (before.valid()) std::exchange(before, {}).get();  // A failure ends all that follow it.
      auto device = device_ ? std::move(device_) : reopen_();
      const auto rest = std::span(expected_).subspan(first);
      auto found = device->profiles(rest.first(std::min(batch_size_, rest.size())));
      if (rest.size() > batch_size_) device_ = std::move(device);
      return found;
    };
    // Two are at work. The others serve threads that lag, which would otherwise have one made
    // again.
    if (batches_.size() >= 4 + worker_count() / batch_size_) batches_.pop_front();
    return batches_.emplace_back(first, std::async(std::launch::async, std::move(work))).second;
  }

  ProfilerPtr rest_;
  std::vector<whole::View> expected_;
  std::map<whole::View, std::size_t, ViewOrder> places_;
  std::size_t batch_size_;
  mutable std::unique_ptr<BatchDevice> device_;  ///< Batches use it one after the other.
  OpenDevice reopen_;
  mutable std::atomic<bool> is_failure_known_ = false;
  mutable std::mutex mutex_;
  /// By their first view, the newest last. They end before the members that they use.
  mutable std::deque<std::pair<std::size_t, Batch>> batches_;
};

}  // namespace

ProfilerPtr batched_profiler(ProfilerPtr rest, std::vector<whole::View> expected,
                             std::unique_ptr<BatchDevice> device, OpenDevice reopen) {
  return std::make_shared<BatchedProfiler>(std::move(rest), std::move(expected), std::move(device),
                                           std::move(reopen));
}

}  // namespace slicegraph
