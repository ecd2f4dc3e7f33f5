#include "resin/job.hpp"

#include <map>
#include <numeric>

#include "data/plan_figures.hpp"
#include "resin/screen.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "write/printable.hpp"

namespace slicegraph {

ResinJob::ResinJob(const ScreenMasks& masks, ResinPrinter printer, Progress progress)
    : masks_(masks), printer_(std::move(printer)), progress_(std::move(progress)) {
  require_printable(plan(), printer_.height);
  const double thinnest = printer_.exposures.front().first;
  const double thickest = printer_.exposures.back().first;
  for (int layer = 0; layer < plan().layer_count(); ++layer) {
    if (with_slack(thickness(layer)) >= thinnest && thickness(layer) <= with_slack(thickest))
      continue;
    throw infeasible("{} is {} mm thick, but the exposure table covers only {} to {} mm",
                     describe_layers(plan(), {layer}), show(thickness(layer)), show(thinnest),
                     show(thickest));
  }
}

double ResinJob::usual_thickness() const {
  std::map<double, int> counts;
  for (int layer = 0; layer < plan().layer_count(); ++layer) ++counts[thickness(layer)];
  return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
      ->first;
}

double ResinJob::total_seconds() const {
  const std::vector<double> each = seconds();
  return tidy(std::accumulate(each.begin(), each.end(), 0.0));
}

void ResinJob::stream(const std::function<std::string(const Mask&)>& encode,
                      const std::function<void(int, const Mask&, const std::string&)>& store) {
  struct Encoded {
    Mask picture;
    std::string bytes;
    bool has_islands = false;
    Gaps gaps;
    std::int64_t lit = 0;
  };
  const Screen& screen = masks_.screen;
  const double pixel_area = screen.size.x / screen.columns * screen.size.y / screen.rows;
  const int count = plan().layer_count();
  Mask below;
  for (int layer = 0; layer < count;) {
    std::vector<Mask> batch = masks_.masks->read(
        layer, [&](double share) { progress_((layer + share * (count - layer) / 2) / count); });
    const auto under = [&](std::size_t i) -> const Mask& { return i > 0 ? batch[i - 1] : below; };
    for (std::size_t first = 0; first < batch.size();) {
      std::vector<Encoded> some(std::min(8 * worker_count(), batch.size() - first));
      parallel_for(some.size(), [&](std::size_t i) {
        const Mask& mask = batch[first + i];
        some[i].picture = masks_.as_picture(mask);
        some[i].gaps = gaps_of(some[i].picture, screen.width(), screen.height());
        some[i].bytes = encode(some[i].picture);
        for (const auto& run : mask) some[i].lit += std::int64_t{run.end - run.begin} * run.value;
        some[i].has_islands = layer + i > 0 && count_islands(mask, under(first + i)) > 0;
      });
      for (Encoded& each : some) {
        const std::size_t i = first + (&each - some.data());
        islands_.add(batch[i], under(i), each.has_islands, plan().z(layer), plan().z(layer + 1),
                     pixel_area);
        hollows_.add(std::move(each.gaps), plan().z(layer), plan().z(layer + 1), pixel_area);
        volume_ += static_cast<double>(each.lit) / whole_pixel * pixel_area * thickness(layer);
        if (each.has_islands) with_islands_.push_back(layer);
        if (each.lit == 0) empty_.push_back(layer);
        store(layer++, each.picture, each.bytes);
      }
      first += some.size();
    }
    below = std::move(batch.back());
  }
}

void ResinJob::require_no_island_above(double most) const {
  std::vector<LooseIsland> large = islands_.islands();
  std::erase_if(large, [&](const LooseIsland& island) { return island.volume <= most; });
  if (large.empty()) return;
  std::ranges::stable_sort(large, std::greater(), &LooseIsland::volume);
  const Screen& screen = masks_.screen;
  const double pixel_along = screen.size.x / screen.columns;
  const double pixel_across = screen.size.y / screen.rows;
  std::vector<std::string> items;
  items.reserve(large.size());
  for (const LooseIsland& island : large) {
    const PixelGrid& grid = masks_.masks->grid();
    Vec2 pixel = Vec2{grid.x, grid.y} + island.pixel;
    if (screen.is_portrait) pixel = {pixel.y, screen.rows - pixel.x};
    items.push_back(fmt::format("{} mm³ from {} to {} mm high at x = {}, y = {}",
                                show(island.volume, 3), show(island.from), show(island.to),
                                show(std::round(pixel.x * pixel_along)),
                                show(std::round(pixel.y * pixel_across))));
  }
  throw infeasible(
      "islands would cure with nothing to hold them, and stay in the vat: {} on the plate. Give "
      "the "
      "model supports, or another up; max_island={} lets them through",
      list_some(items), show_rounded_up(large.front().volume));
}

std::vector<std::string> ResinJob::warnings() const {
  std::vector<std::string> lines = describe(hollows_.hollows());
  if (!with_islands_.empty()) {
    lines.push_back(fmt::format(
        "islands start with nothing under them in {}; they need supports, or another up",
        describe_layers(plan(), with_islands_)));
  }
  if (!empty_.empty())
    lines.push_back(fmt::format("the mask of {} is empty", describe_layers(plan(), empty_)));
  return lines;
}

}  // namespace slicegraph
