#include "gpu/gpu_profiles.hpp"

#include "gpu/gpu.hpp"
#include "metric/turned/batches.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

// glslang compiles the kernels into these lists of numbers.
constexpr std::uint32_t raise_kernel[] = {
#include "raise.comp.inc"
};
constexpr std::uint32_t hand_down_kernel[] = {
#include "hand_down.comp.inc"
};
constexpr std::uint32_t spread_kernel[] = {
#include "spread.comp.inc"
};

// These four are as in job.glsl.
constexpr std::size_t threads_per_group = 64;
constexpr std::size_t views_per_thread = 16;
struct KernelFace {
  whole::Triple normal, a, b, c;
  int weight;
};
struct KernelJob {
  int view_count;
  int stride;
  int has_curve;
  int area_shift;
};
static_assert(sizeof(KernelFace) == 52 && sizeof(whole::View) == 48);

/// A mesh goes up in pieces, since a device's buffers may be far smaller than its memory.
constexpr std::size_t faces_per_piece = 1 << 18;
constexpr std::uint32_t binding_count = 4;

std::uint32_t groups_for(std::size_t count, std::size_t group_size) {
  return (count + group_size - 1) / group_size;
}

std::vector<KernelFace> piece_of(const ProfileTask& task, std::size_t first) {
  const MeshData& mesh = task.part.as_read();
  std::vector<KernelFace> faces;
  for (std::size_t i = first; i < std::min(first + faces_per_piece, mesh.triangles.size()); ++i) {
    const auto corner = [&](std::size_t k) {
      return task.grid(mesh.vertices[mesh.triangles[i][k]]);
    };
    if (const auto normal = whole_normal(mesh, i))
      faces.push_back({*normal, corner(0), corner(1), corner(2), task.weight_of(i)});
  }
  return faces;
}

class GpuProfiles : public BatchDevice {
 public:
  /// `stride` is the most words that a view has.
  GpuProfiles(std::unique_ptr<Gpu> gpu, const ProfileTask& task, std::size_t stride)
      : gpu_(std::move(gpu)), task_(task), stride_(stride) {
    // A desktop resets a GPU that is busy for some seconds, so a batch stays far below that.
    constexpr std::size_t most_faces_seen = 1 << 27;
    constexpr std::size_t most_words = 1 << 22;
    batch_size_ = std::clamp<std::size_t>(
        std::min(most_faces_seen / task.part.triangles().size(), most_words / stride), 1, 128);
    require_room();
    try {
      send_part();
      make_kernels();
    } catch (const vk::SystemError& error) {
      throw gpu_->failure(error);
    }
  }

  [[nodiscard]] std::size_t batch_size() const override { return batch_size_; }

  [[nodiscard]] std::vector<Profiler::Words> profiles(std::span<const whole::View> views) override {
    try {
      gpu_->run([&](vk::CommandBuffer commands) { record(commands, views); });
    } catch (const vk::SystemError& error) {
      throw gpu_->failure(error);
    }
    std::vector<Profiler::Words> found;
    for (const whole::View& view : views) {
      const auto* words =
          static_cast<const std::uint32_t*>(results_.mapped) + found.size() * stride_;
      found.emplace_back(words, words + task_.word_count(view));
    }
    return found;
  }

 private:
  [[nodiscard]] bool has_trees() const { return task_.kind == ProfileTask::Kind::maxima; }
  [[nodiscard]] std::size_t bytes_for(std::size_t views) const {
    return views * stride_ * sizeof(std::uint32_t);
  }
  [[nodiscard]] std::size_t work_bytes() const {
    return bytes_for(batch_size_) * (has_trees() ? 2 : 1);
  }

  void require_room() const {
    if (work_bytes() > gpu_->largest_buffer()) {
      throw BadInput(
          "one profile would take {}, and the GPU {} has buffers of up to {}; coarsen z_step, or "
          "use gpu=false",
          show_memory(work_bytes()), gpu_->name(), show_memory(gpu_->largest_buffer()));
    }
    const std::size_t bytes = work_bytes() + task_.part.triangles().size() * sizeof(KernelFace) +
                              std::span(task_.curve).size_bytes();
    if (bytes > gpu_->memory()) {
      throw BadInput("{} would take {} on the GPU {}, which has {}; use gpu=false",
                     task_.part.name(), show_memory(bytes), gpu_->name(),
                     show_memory(gpu_->memory()));
    }
  }

  void send_part() {
    for (std::size_t first = 0; first < task_.part.triangles().size(); first += faces_per_piece) {
      const std::vector<KernelFace> faces = piece_of(task_, first);
      if (!faces.empty()) pieces_.push_back(gpu_->uploaded(std::as_bytes(std::span(faces))));
    }
    // No buffer may be empty.
    curve_ = task_.curve.empty() ? gpu_->buffer(sizeof(whole::CurvePiece), Gpu::Place::device)
                                 : gpu_->uploaded(std::as_bytes(std::span(task_.curve)));
    views_ = gpu_->buffer(batch_size_ * sizeof(whole::View), Gpu::Place::device);
    work_ = gpu_->buffer(work_bytes(), Gpu::Place::device);
    results_ = gpu_->buffer(bytes_for(batch_size_), Gpu::Place::host);
  }

  void make_kernels() {
    const vk::Device device = gpu_->device();
    constexpr auto storage = vk::DescriptorType::eStorageBuffer;
    constexpr auto compute = vk::ShaderStageFlagBits::eCompute;
    std::vector<vk::DescriptorSetLayoutBinding> bindings;
    for (std::uint32_t i = 0; i < binding_count; ++i) bindings.emplace_back(i, storage, 1, compute);
    set_layout_ = device.createDescriptorSetLayoutUnique({{}, bindings});
    const vk::PushConstantRange job(compute, 0, sizeof(KernelJob));
    layout_ = device.createPipelineLayoutUnique({{}, *set_layout_, job});

    const auto set_count = static_cast<std::uint32_t>(pieces_.size());
    const vk::DescriptorPoolSize buffers(storage, binding_count * set_count);
    set_pool_ = device.createDescriptorPoolUnique({{}, set_count, buffers});
    for (const Gpu::Buffer& piece : pieces_) {
      sets_.push_back(device.allocateDescriptorSets({*set_pool_, *set_layout_}).front());
      std::uint32_t binding = 0;
      for (const vk::Buffer buffer :
           {*piece.handle, *views_.handle, *curve_.handle, *work_.handle}) {
        const vk::DescriptorBufferInfo all(buffer, 0, VK_WHOLE_SIZE);
        device.updateDescriptorSets(
            vk::WriteDescriptorSet(sets_.back(), binding++, 0, storage, {}, all), {});
      }
    }

    const auto kernel = [&](std::span<const std::uint32_t> code) {
      const auto shader = device.createShaderModuleUnique({{}, code.size_bytes(), code.data()});
      return device.createComputePipelineUnique({}, {{}, {{}, compute, *shader, "main"}, *layout_})
          .value;
    };
    by_face_ = has_trees() ? kernel(raise_kernel) : kernel(spread_kernel);
    if (has_trees()) by_step_ = kernel(hand_down_kernel);
  }

  void record(vk::CommandBuffer commands, std::span<const whole::View> views) const {
    constexpr auto compute = vk::PipelineBindPoint::eCompute;
    const KernelJob job{static_cast<int>(views.size()), static_cast<int>(stride_),
                        task_.curve.empty() ? 0 : 1, task_.area_shift};
    commands.updateBuffer(*views_.handle, 0, views.size_bytes(), views.data());
    commands.fillBuffer(*work_.handle, 0, VK_WHOLE_SIZE, 0);
    Gpu::barrier(commands);
    commands.bindPipeline(compute, *by_face_);
    commands.pushConstants(*layout_, vk::ShaderStageFlagBits::eCompute, 0, sizeof job, &job);
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      commands.bindDescriptorSets(compute, *layout_, 0, sets_[i], {});
      commands.dispatch(groups_for(pieces_[i].size / sizeof(KernelFace), threads_per_group),
                        groups_for(views.size(), views_per_thread), 1);
    }
    Gpu::barrier(commands);
    if (has_trees()) {
      constexpr std::uint32_t most_groups = 65535;  // Every device has room for so many.
      commands.bindPipeline(compute, *by_step_);
      commands.dispatch(std::min(most_groups, groups_for(stride_, threads_per_group)), views.size(),
                        1);
      Gpu::barrier(commands);
    }
    commands.copyBuffer(*work_.handle, *results_.handle,
                        vk::BufferCopy(0, 0, bytes_for(views.size())));
  }

  std::unique_ptr<Gpu> gpu_;
  const ProfileTask& task_;
  std::size_t stride_;
  std::size_t batch_size_ = 0;
  std::vector<Gpu::Buffer> pieces_;
  Gpu::Buffer curve_, views_, work_, results_;
  vk::UniqueDescriptorSetLayout set_layout_;
  vk::UniquePipelineLayout layout_;
  vk::UniqueDescriptorPool set_pool_;
  std::vector<vk::DescriptorSet> sets_;  ///< For each piece.
  vk::UniquePipeline by_face_, by_step_;
};

}  // namespace

GpuProfiler gpu_profiler(ProfilerPtr on_cpu, std::vector<whole::View> expected) {
  auto gpu = std::make_unique<Gpu>();
  GpuProfiler made{.device = gpu->name(), .is_software = gpu->is_software()};
  std::size_t stride = 1;
  for (const whole::View& view : expected)
    stride = std::max(stride, on_cpu->task().word_count(view));
  // The batched profiler keeps the task alive.
  const ProfileTask& task = on_cpu->task();
  made.profiler = batched_profiler(
      std::move(on_cpu), std::move(expected),
      std::make_unique<GpuProfiles>(std::move(gpu), task, stride), [&task, stride] {
        return std::make_unique<GpuProfiles>(std::make_unique<Gpu>(), task, stride);
      });
  return made;
}

}  // namespace slicegraph
