#include "framework/cache/memory_cache.hpp"

namespace slicegraph {

MemoryCache::Claim::Claim(MemoryCache& cache, const Hash& key) : cache_(cache), key_(key) {
  std::unique_lock lock(cache_.mutex_);
  cache_.released_.wait(lock, [&] { return cache_.claimed_.insert(key_).second; });
}

MemoryCache::Claim::~Claim() {
  const std::scoped_lock lock(cache_.mutex_);
  cache_.claimed_.erase(key_);
  cache_.released_.notify_all();
}

std::optional<Product> MemoryCache::find(const Hash& key) {
  const std::scoped_lock lock(mutex_);
  const auto found = entries_.find(key);
  if (found == entries_.end()) return std::nullopt;
  found->second.age = 0;
  return found->second.product;
}

bool MemoryCache::wants(const Hash& key) {
  const std::scoped_lock lock(mutex_);
  return !wanted_ || wanted_->contains(key.low);
}

void MemoryCache::keep(const Hash& key, Product product) {
  const std::scoped_lock lock(mutex_);
  if (wanted_ && !wanted_->contains(key.low)) return;
  Entry& entry = entries_[key];
  // A run that needed no value must not displace the one that another run has put there.
  if (!product.values.empty() || entry.product.values.empty()) entry = {std::move(product)};
}

void MemoryCache::keep_only(std::set<std::uint64_t> keys) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(entries_, [&](const auto& entry) { return !keys.contains(entry.first.low); });
  wanted_ = std::move(keys);
}

void MemoryCache::age(int calls) {
  const std::scoped_lock lock(mutex_);
  for (auto& entry : entries_) ++entry.second.age;
  std::erase_if(entries_, [&](const auto& entry) { return entry.second.age > calls; });
}

}  // namespace slicegraph
