#pragma once
#include <span>

#include "metric/turned/profiler.hpp"

namespace slicegraph {

/// A processor that is only quick for many poses at once.
class BatchDevice {
 public:
  virtual ~BatchDevice() = default;

  [[nodiscard]] virtual std::size_t batch_size() const = 0;
  /// What `Profiler::profile` gives for each. One thread at a time may call it.
  [[nodiscard]] virtual std::vector<Profiler::Words> profiles(
      std::span<const whole::View> views) = 0;
};

/// Each device that it gives has the same batch size.
using OpenDevice = std::function<std::unique_ptr<BatchDevice>()>;

/// A profiler that has `device` make the `expected` views, one batch ahead of those that are asked
/// for. They should be asked for in about that order. Any other view is left to `rest`.
///
/// The cache of a sweep or of Python may keep it for long. So it lets go of the device after the
/// last batch, or a failure, and calls `reopen` if it is asked again.
[[nodiscard]] ProfilerPtr batched_profiler(ProfilerPtr rest, std::vector<whole::View> expected,
                                           std::unique_ptr<BatchDevice> device, OpenDevice reopen);

}  // namespace slicegraph
