#pragma once
#include <functional>
#include <span>
#include <string>
#include <vulkan/vulkan.hpp>

#include "support/errors.hpp"

namespace slicegraph {

/// The best device that Vulkan offers for computing, with one queue. One thread at a time may use
/// it. Its functions throw vk::SystemError.
class Gpu {
 public:
  struct Buffer {
    vk::UniqueDeviceMemory memory;
    vk::UniqueBuffer handle;
    std::size_t size = 0;
    void* mapped = nullptr;  ///< Null unless it is on the host.
  };
  enum class Place { device, host };

  /// A real device comes before a software one.
  /// @throws BadInput if there is none that can run our kernels.
  Gpu();

  [[nodiscard]] vk::Device device() const { return *device_; }
  [[nodiscard]] std::string name() const { return properties_.deviceName.data(); }
  [[nodiscard]] bool is_software() const {
    return properties_.deviceType == vk::PhysicalDeviceType::eCpu;
  }
  /// In bytes: of the memory that buffers on the device come from, and of the largest buffer.
  [[nodiscard]] std::size_t memory() const;
  [[nodiscard]] std::size_t largest_buffer() const {
    return properties_.limits.maxStorageBufferRange;
  }

  /// What the user is told of an error of this device.
  [[nodiscard]] BadInput failure(const vk::SystemError& error) const;

  [[nodiscard]] Buffer buffer(std::size_t size, Place place) const;
  /// A buffer on the device with these bytes.
  [[nodiscard]] Buffer uploaded(std::span<const std::byte> bytes);

  /// Runs the commands that `record` gives, and waits for them.
  void run(const std::function<void(vk::CommandBuffer)>& record);
  /// Lets what follows, and the host, see all that earlier commands wrote.
  static void barrier(vk::CommandBuffer commands);

 private:
  vk::PhysicalDeviceProperties properties_;
  vk::PhysicalDeviceMemoryProperties memories_;
  vk::UniqueDevice device_;
  vk::Queue queue_;
  vk::UniqueCommandPool pool_;
  vk::CommandBuffer commands_;
};

}  // namespace slicegraph
