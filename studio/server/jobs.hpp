#pragma once
#include <atomic>
#include <mutex>

#include "workspace.hpp"

namespace slicegraph {

/// The work under way for the page, which names each job so that it can watch or cancel it.
class Jobs {
 public:
  /// One request's work, with a folder for its files.
  class Job {
   public:
    Job(Jobs& jobs, std::string name, const Workspace& workspace);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job();

    [[nodiscard]] RunSettings settings();
    [[nodiscard]] bool is_cancelled() const { return cancelled_; }

   private:
    friend Jobs;
    Jobs& jobs_;
    std::string name_;
    TemporaryFolder folder_;
    bool allows_programs_;
    std::map<std::string, double> shares_;  ///< Of its running nodes.
    std::atomic<bool> cancelled_ = false;
  };

  /// The shares of a job's running nodes; none if there is no such job.
  [[nodiscard]] std::map<std::string, double> progress_of(const std::string& name);
  /// It may not have arrived yet.
  void cancel(const std::string& name);
  void cancel_all();

 private:
  std::mutex mutex_;
  std::set<Job*> running_;
  std::set<std::string> cancelled_early_;
  bool closed_ = false;
};

}  // namespace slicegraph
