#include "gpu/gpu.hpp"

#include <algorithm>
#include <cstring>
#include <optional>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Memory = vk::MemoryPropertyFlagBits;

std::optional<std::uint32_t> compute_family_of(vk::PhysicalDevice device) {
  const auto families = device.getQueueFamilyProperties();
  for (std::uint32_t i = 0; i < families.size(); ++i) {
    if (families[i].queueFlags & vk::QueueFlagBits::eCompute) return i;
  }
  return std::nullopt;
}

vk::PhysicalDevice best_of(std::vector<vk::PhysicalDevice> devices) {
  std::vector<std::string> unfit;
  std::erase_if(devices, [&](vk::PhysicalDevice device) {
    if (device.getFeatures().shaderInt64 != 0 && compute_family_of(device)) return false;
    unfit.emplace_back(device.getProperties().deviceName.data());
    return true;
  });
  if (devices.empty() && unfit.empty()) throw vk::InitializationFailedError("no device");
  if (devices.empty())
    throw BadInput("gpu=true needs 64-bit whole numbers in kernels, which {} lacks; use gpu=false",
                   join(unfit, " and "));
  return std::ranges::min(devices, {}, [](vk::PhysicalDevice device) {
    using enum vk::PhysicalDeviceType;
    constexpr std::array best_first{eDiscreteGpu, eIntegratedGpu, eVirtualGpu, eOther, eCpu};
    return std::ranges::find(best_first, device.getProperties().deviceType) - best_first.begin();
  });
}

/// Vulkan lists the types so that the first that has what is wanted is the best for it.
std::optional<std::uint32_t> memory_type(const vk::PhysicalDeviceMemoryProperties& memories,
                                         std::uint32_t allowed, vk::MemoryPropertyFlags wanted) {
  for (std::uint32_t i = 0; i < memories.memoryTypeCount; ++i) {
    if ((allowed >> i & 1) != 0 && (memories.memoryTypes[i].propertyFlags & wanted) == wanted)
      return i;
  }
  return std::nullopt;
}

}  // namespace

Gpu::Gpu() {
  vk::PhysicalDevice chosen;
  try {
    // It stays, since drivers are slow to load, and leak each time that they are unloaded.
    static const vk::Instance instance = vk::createInstance({});
    chosen = best_of(instance.enumeratePhysicalDevices());
  } catch (const vk::SystemError& error) {
    throw BadInput("gpu=true, but Vulkan finds no GPU ({}); install its driver, or use gpu=false",
                   error.code().message());
  }
  properties_ = chosen.getProperties();
  memories_ = chosen.getMemoryProperties();
  const std::uint32_t family = *compute_family_of(chosen);
  const float priority = 1;
  const vk::DeviceQueueCreateInfo queue({}, family, 1, &priority);
  const auto features = vk::PhysicalDeviceFeatures().setShaderInt64(VK_TRUE);
  try {
    device_ = chosen.createDeviceUnique(
        vk::DeviceCreateInfo().setQueueCreateInfos(queue).setPEnabledFeatures(&features));
    queue_ = device_->getQueue(family, 0);
    pool_ = device_->createCommandPoolUnique({{}, family});
    commands_ =
        device_->allocateCommandBuffers({*pool_, vk::CommandBufferLevel::ePrimary, 1}).front();
  } catch (const vk::SystemError& error) {
    throw failure(error);
  }
}

BadInput Gpu::failure(const vk::SystemError& error) const {
  if (error.code() == vk::Result::eErrorDeviceLost)
    return BadInput("the GPU {} was lost; try again, or use gpu=false", name());
  return BadInput("the GPU {} failed ({}); use gpu=false", name(), error.what());
}

std::size_t Gpu::memory() const {
  const std::uint32_t type = memory_type(memories_, ~0U, Memory::eDeviceLocal).value();
  return memories_.memoryHeaps[memories_.memoryTypes[type].heapIndex].size;
}

Gpu::Buffer Gpu::buffer(std::size_t size, Place place) const {
  using enum vk::BufferUsageFlagBits;
  Buffer made{.handle = device_->createBufferUnique(
                  {{}, size, eStorageBuffer | eTransferSrc | eTransferDst}),
              .size = size};
  const vk::MemoryRequirements needs = device_->getBufferMemoryRequirements(*made.handle);
  const vk::MemoryPropertyFlags wanted =
      place == Place::device ? Memory::eDeviceLocal : Memory::eHostVisible | Memory::eHostCoherent;
  std::uint32_t type = memory_type(memories_, needs.memoryTypeBits, wanted).value();
  // The host reads memory that it does not cache a hundred times more slowly.
  if (place == Place::host)
    type =
        memory_type(memories_, needs.memoryTypeBits, wanted | Memory::eHostCached).value_or(type);
  made.memory = device_->allocateMemoryUnique({needs.size, type});
  device_->bindBufferMemory(*made.handle, *made.memory, 0);
  if (place == Place::host) made.mapped = device_->mapMemory(*made.memory, 0, size);
  return made;
}

Gpu::Buffer Gpu::uploaded(std::span<const std::byte> bytes) {
  const Buffer stage = buffer(bytes.size(), Place::host);
  std::memcpy(stage.mapped, bytes.data(), bytes.size());
  Buffer made = buffer(bytes.size(), Place::device);
  run([&](vk::CommandBuffer commands) {
    commands.copyBuffer(*stage.handle, *made.handle, vk::BufferCopy(0, 0, bytes.size()));
  });
  return made;
}

void Gpu::run(const std::function<void(vk::CommandBuffer)>& record) {
  device_->resetCommandPool(*pool_);
  commands_.begin(vk::CommandBufferBeginInfo(vk::CommandBufferUsageFlagBits::eOneTimeSubmit));
  record(commands_);
  barrier(commands_);
  commands_.end();
  queue_.submit(vk::SubmitInfo().setCommandBuffers(commands_));
  queue_.waitIdle();
}

void Gpu::barrier(vk::CommandBuffer commands) {
  using Stage = vk::PipelineStageFlagBits;
  using Access = vk::AccessFlagBits;
  commands.pipelineBarrier(
      Stage::eAllCommands, Stage::eAllCommands | Stage::eHost, {},
      vk::MemoryBarrier(Access::eMemoryWrite, Access::eMemoryRead | Access::eMemoryWrite), {}, {});
}

}  // namespace slicegraph
