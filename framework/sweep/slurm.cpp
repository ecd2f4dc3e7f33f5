#include "framework/sweep/slurm.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <thread>

#include "framework/sweep/slurm_queue.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using Runs = std::vector<const SweepRun*>;

nlohmann::json read_tasks(const fs::path& path) {
  return nlohmann::json::from_cbor(InputFile(path).bytes());
}

class Cluster {
 public:
  Cluster(const SweepSettings& settings, const SlurmSettings& slurm)
      : settings_(settings),
        slurm_(slurm),
        queue_(slurm.options),
        folder_(fs::path(settings.output) / "slurm"),
        name_("slicegraph-" + hash_of(fs::canonical(settings.output).native()).hex().substr(0, 8)) {
  }

  /// The ids and stamps of the runs in tasks that wait or run.
  std::set<std::pair<std::string, std::string>> queued() {
    std::set<std::pair<std::string, std::string>> runs;
    const std::string lines = queue_.tasks_named(name_);
    queued_tasks_ = 0;
    for (std::string_view line : split(lines, "\n")) {
      const std::string array(take_word(line));
      const auto index = parse_integer(take_word(line));
      if (!index || !fs::exists(tasks_file(array))) continue;
      ++queued_tasks_;
      if (!arrays_.contains(array))
        arrays_[array] = read_tasks(tasks_file(array)).at("tasks").get<Tasks>();
      for (const SweepRun& run : arrays_[array].at(*index)) runs.emplace(run.id, run.stamp);
    }
    return runs;
  }

  /// Submits the first of the runs, as many as the queue has room for, and returns their count.
  std::size_t submit(const Runs& runs) {
    if (runs.empty()) return 0;
    fs::create_directories(folder_);
    if (!limits_) limits_ = queue_.limits();
    std::size_t taken = 0;
    while (taken < runs.size() && queued_tasks_ < limits_->queued_tasks) {
      Tasks tasks;
      const std::size_t most_tasks =
          std::min(limits_->array_size, limits_->queued_tasks - queued_tasks_);
      const std::size_t count = std::min(runs.size() - taken, most_tasks * slurm_.runs_per_task);
      for (std::size_t i = 0; i < count; ++i) {
        if (i % slurm_.runs_per_task == 0) tasks.emplace_back();
        tasks.back().push_back(*runs[taken + i]);
      }
      try {
        submit_array(tasks);
      } catch (const BadInput& refusal) {
        // The array may have arrived all the same, which the next look at the queue shows.
        constexpr int most_unanswered = 5;
        if (is_out_of_reach(refusal.what()) && ++unanswered_ < most_unanswered) break;
        if (!is_queue_full(refusal.what()) || queued_tasks_ + tasks.size() == 1) throw;
        if (queued_tasks_ > 0) break;
        limits_->array_size = tasks.size() / 2;
        continue;
      }
      unanswered_ = 0;
      queued_tasks_ += tasks.size();
      taken += count;
    }
    return taken;
  }

 private:
  using Tasks = std::vector<std::vector<SweepRun>>;

  [[nodiscard]] fs::path tasks_file(const std::string& array) const {
    return folder_ / (array + ".tasks");
  }

  /// In a log's name, Slurm gives `%` a meaning, and drops backslashes.
  [[nodiscard]] std::string log_pattern() const {
    std::string pattern;
    for (const char c : folder_.native()) pattern.append(c == '%' ? 2 : 1, c);
    return pattern.find('\\') == std::string::npos ? pattern + "/%A_%a.log" : "/dev/null";
  }

  void submit_array(const Tasks& tasks) const {
    SweepSettings each = settings_;
    each.threads = std::max(1, each.threads);
    std::string bytes;
    nlohmann::json::to_cbor(nlohmann::json{{"settings", each}, {"tasks", tasks}}, bytes);
    const std::string array = hash_of(bytes).hex().substr(0, 12);
    replace_file(tasks_file(array), {bytes});
    const fs::path script = folder_ / (array + ".sh");
    replace_file(
        script,
        {fmt::format("#!/bin/sh\n{} || exit\nexec {} \"$SLURM_ARRAY_TASK_ID\"\n",
                     shell_line({"cd", fs::current_path()}),
                     shell_line({own_program(), std::string(task_word), tasks_file(array)}))});

    std::vector<std::string> words{"sbatch", "--output=" + log_pattern(),
                                   fmt::format("--cpus-per-task={}", each.threads)};
    if (!slurm_.partition.empty()) words.push_back("--partition=" + slurm_.partition);
    if (!slurm_.time.empty()) words.push_back("--time=" + slurm_.time);
    if (each.memory > 0)
      words.push_back(fmt::format("--mem={}M", std::ceil(each.memory / (1 << 20))));
    words.insert(words.end(), slurm_.options.begin(), slurm_.options.end());
    words.insert(words.end(), {"--parsable", "--job-name=" + name_, "--comment=" + array,
                               fmt::format("--array=0-{}", tasks.size() - 1), script});
    fmt::print(stderr, "Submitted job {} with {} task{}.\n", trim(output_of(words)), tasks.size(),
               tasks.size() == 1 ? "" : "s");
  }

  const SweepSettings& settings_;
  const SlurmSettings& slurm_;
  SlurmQueue queue_;
  std::optional<SlurmQueue::Limits> limits_;
  std::size_t queued_tasks_ = 0;
  int unanswered_ = 0;  ///< Submissions in a row that got no answer.
  fs::path folder_;
  std::string name_;
  std::map<std::string, Tasks> arrays_;
};

/// Follows runs from their submission to their rows.
class Watch {
 public:
  Watch(const Runs& runs, const SweepSettings& settings, const SlurmSettings& slurm)
      : cluster_(settings, slurm), settings_(settings), open_(runs), total_(runs.size()) {}

  [[nodiscard]] std::size_t open_count() const { return open_.size(); }
  [[nodiscard]] std::size_t held_back() const { return held_back_; }

  /// Submits what is due and has room. Returns whether anything is left to wait for.
  bool tend() {
    // The queue is asked first: a task that has left it has written its rows by then.
    const auto queued = cluster_.queued();
    std::erase_if(open_, [&](const SweepRun* run) { return has_row(run); });
    Runs due;
    Runs lost;
    for (const SweepRun* run : open_) {
      if (queued.contains({run->id, run->stamp})) {
        sent_.insert(run);
      } else {
        (sent_.contains(run) ? lost : due).push_back(run);
      }
    }
    if (lost.size() == open_.size()) {
      // A task may be lost by chance. If all were, they were meant to end, or cannot work.
      if (lost.empty() || lost.size() == total_ || std::exchange(has_retried_, true)) return false;
      fmt::print(stderr, "{} of the runs left the queue without a result, and get one more try.\n",
                 lost.size());
      sent_.clear();
      due = lost;
    }
    const std::size_t taken = cluster_.submit(due);
    sent_.insert(due.begin(), due.begin() + static_cast<std::ptrdiff_t>(taken));
    held_back_ = due.size() - taken;
    return true;
  }

  /// Waits until the controller may be asked again, or until all rows are there. Slurm's manual
  /// asks that squeue be called as seldom as can be, but the folder can be watched.
  void pause(const SweepProgress& progress) {
    const auto end = std::chrono::steady_clock::now() + pause_;
    pause_ = std::min(pause_ * 1.25, std::chrono::duration<double>(60));
    while (!open_.empty() && std::chrono::steady_clock::now() < end) {
      progress(total_ - open_.size());
      std::this_thread::sleep_for(std::chrono::milliseconds(500));
      open_.erase(open_.begin(),
                  std::ranges::find_if(open_, [&](const SweepRun* run) { return !has_row(run); }));
    }
  }

 private:
  [[nodiscard]] bool has_row(const SweepRun* run) const {
    return read_row(*run, settings_).has_value();
  }

  Cluster cluster_;
  const SweepSettings& settings_;
  Runs open_;
  std::size_t total_;
  std::set<const SweepRun*> sent_;
  std::size_t held_back_ = 0;
  bool has_retried_ = false;
  std::chrono::duration<double> pause_{10};
};

}  // namespace

std::size_t run_on_slurm(const Runs& runs, const SweepSettings& settings,
                         const SlurmSettings& slurm, const SweepProgress& progress) {
  Watch watch(runs, settings, slurm);
  while (watch.open_count() > 0 && watch.tend()) {
    if (!slurm.no_wait) {
      watch.pause(progress);
      continue;
    }
    if (watch.held_back() > 0) {
      fmt::print(
          stderr,
          "The queue has not taken {} of the runs yet. The same command submits them later.\n",
          watch.held_back());
    }
    return watch.open_count();
  }
  return 0;
}

void run_task(const fs::path& tasks, std::size_t index) {
  const nlohmann::json json = read_tasks(tasks);
  const auto settings = json.at("settings").get<SweepSettings>();
  const auto all = json.at("tasks").at(index).get<std::vector<SweepRun>>();
  Runs due;
  for (const SweepRun& run : all) {
    if (!read_row(run, settings)) due.push_back(&run);
  }
  run_locally(due, settings, nullptr, [](std::size_t) {});
}

}  // namespace slicegraph
