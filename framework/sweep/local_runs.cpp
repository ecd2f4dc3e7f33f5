#include "framework/sweep/local_runs.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <tbb/info.h>
#include <unistd.h>

#include <deque>
#include <fstream>

#include "framework/sweep/channel.hpp"
#include "framework/sweep/worker.hpp"
#include "support/errors.hpp"
#include "support/program.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using Clock = std::chrono::steady_clock;

/// Three quarters of what the machine, or its container, has.
double usual_budget() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (double limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit)
    bytes = std::min(bytes, limit);
  return 0.75 * bytes;
}

struct Worker {
  Worker(std::array<int, 2> ends, const Descriptor* lock)
      : socket(ends[0], "a socket"), process(start(Descriptor(ends[1], "a socket"), lock)) {}

  static std::unique_ptr<Worker> make(const Descriptor* lock) {
    std::array ends{-1, -1};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
    return std::make_unique<Worker>(ends, lock);
  }

  Descriptor socket;
  Child process;
  std::size_t runs_given = 0;

 private:
  static Child start(const Descriptor& its_end, const Descriptor* lock) {
    // A copy, since the lock's own number may be the one that the socket is about to take.
    const Descriptor held(
        fcntl((lock != nullptr ? *lock : its_end).number(), F_DUPFD_CLOEXEC, worker_lock + 1),
        "the lock");
    return {{own_program(), std::string(worker_word)},
            {{its_end.number(), worker_socket}, {held.number(), worker_lock}},
            Child::Group::own};
  }
};

class Dispatcher {
 public:
  Dispatcher(const std::vector<const SweepRun*>& runs, const SweepSettings& settings,
             const Descriptor* lock)
      : settings_(settings),
        lock_(lock),
        budget_(settings.memory > 0 ? settings.memory : usual_budget()),
        side_by_side_(settings.threads > 0 ? settings.threads : tbb::info::default_concurrency()) {
    for (const SweepRun* run : runs) {
      waiting_.push_back({run});
      for (const std::uint64_t key : run->shared) ++uses_left_[key];
    }
  }

  void run(const SweepProgress& progress) {
    while (!waiting_.empty() || !running_.empty()) {
      if (!worker_) worker_ = Worker::make(lock_);
      while (has_room()) start_next();
      listen();
      if (worker_) watch();
      progress(done_);
    }
  }

 private:
  struct Turn {
    const SweepRun* run;
    bool alone = false;  ///< It was running when the worker died, and may be the cause.
    Clock::time_point start;
  };

  [[nodiscard]] bool has_room() const {
    if (waiting_.empty() || running_.empty()) return !waiting_.empty();
    const auto count = static_cast<double>(running_.size());
    return running_.size() < side_by_side_ && !waiting_.front().alone && !running_.front().alone &&
           worker_->process.resident_bytes() * (count + 1) / count < budget_;
  }

  void start_next() {
    Turn& turn = running_.emplace_back(waiting_.front());
    waiting_.pop_front();
    turn.start = Clock::now();
    kept_.insert(turn.run->shared.begin(), turn.run->shared.end());
    ++worker_->runs_given;
    send_message(worker_->socket, {{"run", *turn.run}, {"settings", settings_}, {"keep", kept_}});
  }

  void listen() {
    constexpr int between_looks = 10;  // ms
    pollfd answers{worker_->socket.number(), POLLIN};
    if (poll(&answers, 1, between_looks) <= 0) return;
    const auto answer = receive_message(worker_->socket);
    if (!answer) {
      const std::string ending = describe_ending(worker_->process.stop());
      if (running_.size() == 1) return stop_worker(running_.begin(), {"crashed", "it " + ending});
      for (Turn& turn : running_) turn.alone = true;
      return stop_worker(running_.end(), {});
    }
    if (answer->contains("error")) throw BadInput("{}", answer->at("error").get<std::string>());
    retire(std::ranges::find(running_, answer->at("id").get<std::string>(),
                             [](const Turn& turn) { return turn.run->id; }));
  }

  void watch() {
    if (running_.empty()) return;
    if (settings_.time_limit > 0 && seconds_of(running_.front()) > settings_.time_limit)
      return stop_worker(
          running_.begin(),
          {"timeout", fmt::format("it passed the time limit of {:g} s", settings_.time_limit)});
    if (worker_->process.resident_bytes() <= budget_) return;
    // Only a run that had a worker to itself from the start is to blame.
    if (worker_->runs_given == 1)
      return stop_worker(running_.begin(), {"out_of_memory", "it needed more than the budget of " +
                                                                 show_memory(budget_)});
    side_by_side_ = std::max<std::size_t>(1, running_.size() / 2);
    stop_worker(running_.end(), {});
  }

  /// Gives the culprit, if there is one, this row. The other runs start anew.
  void stop_worker(const std::deque<Turn>::iterator& culprit, Row row) {
    worker_.reset();
    if (culprit != running_.end()) {
      row.seconds = seconds_of(*culprit);
      clear_run(*culprit->run, settings_);
      write_row(*culprit->run, settings_, row);
      retire(culprit);
    }
    waiting_.insert(waiting_.begin(), running_.begin(), running_.end());
    running_.clear();
  }

  void retire(const std::deque<Turn>::iterator& turn) {
    for (const std::uint64_t key : turn->run->shared) {
      if (--uses_left_[key] == 0) kept_.erase(key);
    }
    running_.erase(turn);
    ++done_;
  }

  static double seconds_of(const Turn& turn) {
    return std::chrono::duration<double>(Clock::now() - turn.start).count();
  }

  const SweepSettings& settings_;
  const Descriptor* lock_;
  double budget_;
  std::size_t side_by_side_;
  std::unique_ptr<Worker> worker_;
  std::deque<Turn> waiting_;
  std::deque<Turn> running_;  ///< The oldest first.
  std::map<std::uint64_t, int> uses_left_;
  std::set<std::uint64_t> kept_;  ///< The results that a run has needed, and a later one will.
  std::size_t done_ = 0;
};

}  // namespace

void run_locally(const std::vector<const SweepRun*>& runs, const SweepSettings& settings,
                 const Descriptor* lock, const SweepProgress& progress) {
  Dispatcher(runs, settings, lock).run(progress);
}

std::string own_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

}  // namespace slicegraph
