#pragma once
#include "framework/cache/disk_cache.hpp"
#include "framework/cache/keys.hpp"
#include "framework/cache/memory_cache.hpp"
#include "framework/run/output_folder.hpp"
#include "framework/run/steps.hpp"

namespace slicegraph {

/// Either may be null.
struct Caches {
  MemoryCache* memory = nullptr;
  const DiskCache* disk = nullptr;
  double least_seconds = 0;  ///< What was quicker to compute is not written to disk.
};

/// One run's dealings with the caches: what it may take from them, and what is worth keeping.
class Reuse {
 public:
  Reuse(const Job& job, Catalog& catalog, const Caches& caches);

  /// The name of an output's value in a Product.
  [[nodiscard]] std::string name_of(const PortRef& port) const;

  /// A step's earlier result, if it still holds and has the values of these ports.
  [[nodiscard]] std::optional<Product> recall(const Step& step,
                                              const std::vector<PortRef>& needed) const;

  /// Waits while another run of this process computes the step. Null if none could.
  [[nodiscard]] std::unique_ptr<MemoryCache::Claim> claim(const Step& step) const;

  /// Keeps a fresh result, with the files that it wrote. `seconds` is what computing it once more
  /// would take. Returns whether all its values are now on disk.
  bool keep(const Step& step, Product product,
            const std::map<std::string, std::filesystem::path>& files, double seconds) const;

  [[nodiscard]] const JobKeys& keys() const { return keys_; }

 private:
  [[nodiscard]] Hash key_of(const Step& step) const;
  [[nodiscard]] bool holds(const Conditions& conditions) const;
  [[nodiscard]] std::optional<Product> load(const Step& step,
                                            const std::vector<PortRef>& needed) const;
  bool store(const Step& step, const Product& product, std::size_t room) const;

  const Job& job_;
  Catalog& catalog_;
  Caches caches_;
  JobKeys keys_;
};

}  // namespace slicegraph
