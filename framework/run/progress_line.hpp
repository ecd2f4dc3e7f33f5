#pragma once
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <string>
#include <thread>

namespace slicegraph {

/// Shows the running nodes on one line of standard error, once a run has taken a second.
/// Every member may be called from any thread.
class ProgressLine {
 public:
  /// Shows nothing unless `enabled`.
  explicit ProgressLine(bool enabled);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// `share` is the part of the node's work that is done; 0 if that is not known. At 1 the node is
  /// no longer shown.
  void update(const std::string& node, double share);

 private:
  void draw_until_stopped();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::map<std::string, double> shares_;
  bool stopped_ = false;
  std::thread thread_;
};

}  // namespace slicegraph
