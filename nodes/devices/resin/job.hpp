#pragma once
#include <functional>

#include "resin/islands.hpp"
#include "resin/resin_time.hpp"
#include "resin/screen_masks.hpp"
#include "resin/trapped_resin.hpp"

namespace slicegraph {

/// All that goes into a printer's file.
class ResinJob {
 public:
  /// @throws Infeasible if a layer is outside the table of exposures, or the plan outside the
  /// printer.
  ResinJob(const ScreenMasks& masks, ResinPrinter printer, Progress progress);

  [[nodiscard]] const Plan& plan() const { return masks_.masks->plan(); }
  [[nodiscard]] const ScreenMasks& masks() const { return masks_; }
  [[nodiscard]] const ResinPrinter& printer() const { return printer_; }

  [[nodiscard]] double thickness(int layer) const {
    return plan().limits.height(plan().thickness(layer));
  }
  [[nodiscard]] bool is_uniform() const {
    return plan().thickness_range().first == plan().thickness_range().second;
  }
  /// The most common thickness and its exposure, for the headers of files.
  [[nodiscard]] double usual_thickness() const;
  [[nodiscard]] double usual_exposure() const {
    return interpolate(printer_.exposures, usual_thickness());
  }
  [[nodiscard]] double exposure(int layer) const {
    return printer_.exposure(layer, thickness(layer));
  }
  /// For each layer, with lifting.
  [[nodiscard]] std::vector<double> seconds() const { return layer_times(plan(), printer_); }
  [[nodiscard]] double total_seconds() const;

  /// Calls `encode(picture)` for every layer, in parallel, and `store(layer, bytes)` in order. Only
  /// a few layers are held at a time.
  void stream(const std::function<std::string(const Mask&)>& encode,
              const std::function<void(int, const Mask&, const std::string&)>& store);

  /// These are known once it has streamed.
  [[nodiscard]] double volume() const { return volume_; }
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// @throws Infeasible, with their heights and places, if islands have more mm³ than this.
  void require_no_island_above(double most) const;

 private:
  const ScreenMasks& masks_;
  ResinPrinter printer_;
  Progress progress_;
  double volume_ = 0;
  std::vector<int> with_islands_;
  std::vector<int> empty_;
  IslandTracker islands_;
  HollowTracker hollows_;
};

}  // namespace slicegraph
