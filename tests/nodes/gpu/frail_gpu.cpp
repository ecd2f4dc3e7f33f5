// Preloaded into the program, it makes the machine's Vulkan device one that has only FRAIL_MEMORY
// bytes, or is lost after FRAIL_SUBMITS submissions.
#include <dlfcn.h>
#include <vulkan/vulkan.h>

#include <cstdlib>

namespace {

template <class Function>
Function* real(Function* /*own*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(dlopen("libvulkan.so.1", RTLD_NOW), name));
}

}  // namespace

extern "C" {

VkResult vkQueueSubmit(VkQueue queue, uint32_t submitCount, const VkSubmitInfo* pSubmits,
                       VkFence fence) {
  static long done = 0;
  const char* most = std::getenv("FRAIL_SUBMITS");
  if (most != nullptr && ++done > std::atol(most)) return VK_ERROR_DEVICE_LOST;
  return real(vkQueueSubmit, "vkQueueSubmit")(queue, submitCount, pSubmits, fence);
}

void vkGetPhysicalDeviceMemoryProperties(VkPhysicalDevice physicalDevice,
                                         VkPhysicalDeviceMemoryProperties* pMemoryProperties) {
  real(vkGetPhysicalDeviceMemoryProperties, "vkGetPhysicalDeviceMemoryProperties")(
      physicalDevice, pMemoryProperties);
  if (const char* bytes = std::getenv("FRAIL_MEMORY")) {
    for (VkMemoryHeap& heap : pMemoryProperties->memoryHeaps) heap.size = std::atol(bytes);
  }
}
}
