#pragma once
#include <condition_variable>
#include <mutex>
#include <set>

#include "framework/cache/hashes.hpp"
#include "framework/cache/product.hpp"

namespace slicegraph {

/// Results that the runs of one process share. Any thread may use it.
class MemoryCache {
 public:
  /// The right to compute a result. Others that want the same wait for it to end.
  class Claim {
   public:
    Claim(MemoryCache& cache, const Hash& key);
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;
    ~Claim();

   private:
    MemoryCache& cache_;
    Hash key_;
  };

  [[nodiscard]] std::optional<Product> find(const Hash& key);
  [[nodiscard]] bool wants(const Hash& key);
  void keep(const Hash& key, Product product);

  /// For those who know what is to come: from now on it holds only keys with these low halves.
  void keep_only(std::set<std::uint64_t> keys);
  /// For those who do not: drops what was not used since so many calls of this.
  void age(int calls);

 private:
  struct Entry {
    Product product;
    int age = 0;
  };

  std::mutex mutex_;
  std::condition_variable released_;
  std::map<Hash, Entry> entries_;
  std::set<Hash> claimed_;
  std::optional<std::set<std::uint64_t>> wanted_;
};

}  // namespace slicegraph
