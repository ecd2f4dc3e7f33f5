#include "framework/run/reuse.hpp"

#include <list>

#include "support/errors.hpp"

namespace slicegraph {
namespace {

/// Writing an entry and reading it back, checksums included, goes at about this rate.
constexpr double bytes_per_second = 300e6;
/// Below this, size makes no difference to the time.
constexpr double always_worth_it = 512e3;
/// Files pass through memory on their way into the cache, so there is a limit to them.
constexpr double most_file_bytes = 128e6;
/// Stands before the name of an output that was left empty.
constexpr const char* empty_mark = "no ";

}  // namespace

Reuse::Reuse(const Job& job, Catalog& catalog, const Caches& caches)
    : job_(job), catalog_(catalog), caches_(caches), keys_(keys_of(job, catalog)) {}

std::string Reuse::name_of(const PortRef& port) const {
  return fmt::format("{:x}.{}", keys_.nodes[port.node].low, port.port);
}

Hash Reuse::key_of(const Step& step) const {
  if (step.loop == no_loop) return keys_.nodes[step.nodes.front()];
  Digest digest;
  for (const std::size_t node : step.nodes) digest.add(keys_.nodes[node]);
  return digest.hash();
}

bool Reuse::holds(const Conditions& conditions) const {
  return conditions.job_warnings.value_or(job_.warnings) == job_.warnings &&
         catalog_.hashes.are_unchanged(conditions.files) &&
         std::ranges::all_of(conditions.builds, [&](const auto& build) {
           return catalog_.registry.build_of(build.first) == build.second;
         });
}

std::optional<Product> Reuse::recall(const Step& step, const std::vector<PortRef>& needed) const {
  if (caches_.memory != nullptr) {
    auto product = caches_.memory->find(key_of(step));
    const auto has = [&](const PortRef& port) { return product->values.contains(name_of(port)); };
    if (product && holds(product->notes.conditions) && std::ranges::all_of(needed, has))
      return product;
  }
  auto product = load(step, needed);
  if (product && caches_.memory != nullptr) caches_.memory->keep(key_of(step), *product);
  return product;
}

std::optional<Product> Reuse::load(const Step& step, const std::vector<PortRef>& needed) const {
  const auto entry = caches_.disk != nullptr ? caches_.disk->open(key_of(step)) : std::nullopt;
  const auto is_empty = [&](const PortRef& port) {
    return entry->values.contains(empty_mark + name_of(port));
  };
  const auto has = [&](const PortRef& port) {
    return entry->values.contains(name_of(port)) || is_empty(port);
  };
  if (!entry || !holds(entry->notes.conditions) || !std::ranges::all_of(needed, has))
    return std::nullopt;
  Product product{entry->notes};
  try {
    for (const PortRef& port : needed) {
      auto& value = product.values[name_of(port)];
      if (is_empty(port)) continue;
      const Node& node = *job_.pipeline.nodes[port.node].instance;
      if (!value)
        value =
            node.load(*node.output_slots[port.port], entry->read(entry->values.at(name_of(port))));
      if (!value) return std::nullopt;
    }
    for (const auto& [name, part] : entry->files)
      product.files[name] = std::make_shared<const std::string>(entry->read(part));
  } catch (const std::runtime_error&) {
    return std::nullopt;  // It is damaged, and will be computed and written again.
  }
  return product;
}

std::unique_ptr<MemoryCache::Claim> Reuse::claim(const Step& step) const {
  if (caches_.memory == nullptr || !caches_.memory->wants(key_of(step))) return nullptr;
  return std::make_unique<MemoryCache::Claim>(*caches_.memory, key_of(step));
}

bool Reuse::keep(const Step& step, Product product,
                 const std::map<std::string, std::filesystem::path>& files, double seconds) const {
  if (!product.notes.conditions.is_reproducible) return false;
  const bool for_memory = caches_.memory != nullptr && caches_.memory->wants(key_of(step));
  bool for_disk = caches_.disk != nullptr && seconds >= caches_.least_seconds &&
                  !product.notes.conditions.ran_a_program;
  // A node that leaves nothing behind is there for what it does.
  const bool is_bare = product.values.empty() && files.empty();
  if (!(for_memory || for_disk) || is_bare || !keys_.files_are_unchanged()) return false;

  double file_bytes = 0;
  for (const auto& file : files) file_bytes += static_cast<double>(file_size(file.second));
  const double room = for_disk ? std::min(std::max(always_worth_it, seconds * bytes_per_second),
                                          caches_.disk->limit() / 2)
                               : 0;
  for_disk = for_disk && file_bytes <= room;
  if (!(for_memory || for_disk) || file_bytes > most_file_bytes) return false;

  for (const auto& [name, path] : files)
    product.files[name] = std::make_shared<const std::string>(InputFile(path).bytes());
  const bool is_whole =
      for_disk && store(step, product, static_cast<std::size_t>(room - file_bytes));
  if (for_memory) caches_.memory->keep(key_of(step), std::move(product));
  return is_whole;
}

bool Reuse::store(const Step& step, const Product& product, std::size_t room) const {
  const FlatNode& first = job_.pipeline.nodes[step.nodes.front()];
  EntryContent content{step.loop == no_loop ? std::string(first.about.name) : "each",
                       product.notes};
  for (const auto& [name, bytes] : product.files) content.files[name] = *bytes;
  std::list<std::string> saved;
  for (std::size_t port = 0; step.loop == no_loop && port < first.instance->output_slots.size();
       ++port) {
    if (!first.instance->output_slots[port]->value) {
      content.values[empty_mark + name_of({step.nodes.front(), port})] = {};
      continue;
    }
    auto bytes = first.instance->save(*first.instance->output_slots[port], room);
    if (bytes && bytes->size() <= room)
      content.values[name_of({step.nodes.front(), port})] = saved.emplace_back(std::move(*bytes));
  }
  caches_.disk->store(key_of(step), content);
  return content.values.size() == product.values.size();
}

}  // namespace slicegraph
