#include "framework/run/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

namespace slicegraph {
namespace {

constexpr std::chrono::milliseconds quiet_time(1000);
constexpr std::chrono::milliseconds frame_time(100);
constexpr const char* erase_line = "\r\x1B[K";

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressLine::ProgressLine(bool enabled) {
  if (enabled) thread_ = std::thread(&ProgressLine::draw_until_stopped, this);
}

ProgressLine::~ProgressLine() {
  {
    const std::scoped_lock lock(mutex_);
    stopped_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void ProgressLine::update(const std::string& node, double share) {
  const std::scoped_lock lock(mutex_);
  shares_[node] = share;
  if (share >= 1) shares_.erase(node);
}

void ProgressLine::draw_until_stopped() {
  const auto start = std::chrono::steady_clock::now();
  const auto stopped = [this] { return stopped_; };
  std::unique_lock lock(mutex_);
  if (wake_.wait_for(lock, quiet_time, stopped)) return;
  do {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::string line = fmt::format("{:.1f} s", elapsed.count());
    for (const auto& [node, share] : shares_) {
      line += share > 0 ? fmt::format("  {} {:.0f}%", node, 100 * share) : "  " + node;
    }
    std::fputs((erase_line + line.substr(0, terminal_width() - 1)).c_str(), stderr);
  } while (!wake_.wait_for(lock, frame_time, stopped));
  std::fputs(erase_line, stderr);
}

}  // namespace slicegraph
