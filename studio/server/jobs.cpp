#include "jobs.hpp"

namespace slicegraph {

Jobs::Job::Job(Jobs& jobs, std::string name, const Workspace& workspace)
    : jobs_(jobs),
      name_(std::move(name)),
      folder_(workspace.folder()),
      allows_programs_(workspace.given.allow_programs) {
  const std::scoped_lock lock(jobs_.mutex_);
  jobs_.running_.insert(this);
  cancelled_ = jobs_.cancelled_early_.erase(name_) > 0 || jobs_.closed_;
}

Jobs::Job::~Job() {
  const std::scoped_lock lock(jobs_.mutex_);
  jobs_.running_.erase(this);
}

RunSettings Jobs::Job::settings() {
  return {.output = folder_.path(),
          .allow_programs = allows_programs_,
          .progress = [this](const std::string& node, double share) {
            if (cancelled_) throw std::runtime_error("it was cancelled");
            const std::scoped_lock lock(jobs_.mutex_);
            shares_[node] = share;
            if (share >= 1) shares_.erase(node);
          }};
}

std::map<std::string, double> Jobs::progress_of(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  for (const Job* job : running_) {
    if (job->name_ == name) return job->shares_;
  }
  return {};
}

void Jobs::cancel(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  for (Job* job : running_) {
    if (job->name_ != name) continue;
    job->cancelled_ = true;
    return;
  }
  if (!name.empty()) cancelled_early_.insert(name);
}

void Jobs::cancel_all() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  for (Job* job : running_) job->cancelled_ = true;
}

}  // namespace slicegraph
