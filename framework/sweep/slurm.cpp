#include "framework/sweep/slurm.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <thread>

#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;
using Runs = std::vector<const SweepRun*>;

Json read_tasks(const fs::path& path) { return Json::from_cbor(InputFile(path).bytes()); }

std::size_t largest_array() {
  const std::string settings = output_of({"scontrol", "show", "config"});
  for (const std::string_view line : split(settings, "\n")) {
    const auto sides = split(line, "=");
    if (sides.size() != 2 || sides[0] != "MaxArraySize") continue;
    if (const auto size = parse_integer(sides[1]); size > 0) return *size;
  }
  throw BadInput("this cluster takes no job arrays: scontrol shows no MaxArraySize above 0");
}

class Cluster {
 public:
  Cluster(const SweepSettings& settings, const SlurmSettings& slurm)
      : settings_(settings),
        slurm_(slurm),
        folder_(fs::path(settings.output) / "slurm"),
        name_("slicegraph-" + hash_of(fs::canonical(settings.output).native()).hex().substr(0, 8)) {
  }

  /// The ids and stamps of the runs in tasks that wait or run.
  std::set<std::pair<std::string, std::string>> queued() {
    std::set<std::pair<std::string, std::string>> runs;
    const std::string lines = output_of(
        {"squeue", "--noheader", "--all", "--array", "--name=" + name_, "--format=%k %K"});
    for (std::string_view line : split(lines, "\n")) {
      const std::string array(take_word(line));
      const auto index = parse_integer(take_word(line));
      if (!index || !fs::exists(tasks_file(array))) continue;
      if (!arrays_.contains(array))
        arrays_[array] = read_tasks(tasks_file(array)).at("tasks").get<Tasks>();
      for (const SweepRun& run : arrays_[array].at(*index)) runs.emplace(run.id, run.stamp);
    }
    return runs;
  }

  void submit(const Runs& runs) const {
    if (runs.empty()) return;
    fs::create_directories(folder_);
    const std::size_t most_tasks = largest_array();
    Tasks tasks;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (i % slurm_.runs_per_task == 0) {
        if (tasks.size() == most_tasks) submit_array(std::exchange(tasks, {}));
        tasks.emplace_back();
      }
      tasks.back().push_back(*runs[i]);
    }
    submit_array(tasks);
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
    Json::to_cbor(Json{{"settings", each}, {"tasks", tasks}}, bytes);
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
  fs::path folder_;
  std::string name_;
  std::map<std::string, Tasks> arrays_;
};

}  // namespace

std::size_t run_on_slurm(const Runs& runs, const SweepSettings& settings,
                         const SlurmSettings& slurm, const SweepProgress& progress) {
  Cluster cluster(settings, slurm);
  Runs open = runs;
  Runs lost;
  // The queue is asked first: a task that has left it has written its rows by then.
  const auto look = [&] {
    const auto queued = cluster.queued();
    std::erase_if(open, [&](const SweepRun* run) { return read_row(*run, settings).has_value(); });
    lost.clear();
    std::ranges::copy_if(open, std::back_inserter(lost), [&](const SweepRun* run) {
      return !queued.contains({run->id, run->stamp});
    });
    progress(runs.size() - open.size());
  };
  const auto wait = [&] {
    std::chrono::duration<double> pause(0.5);
    do {
      std::this_thread::sleep_for(pause);
      pause = std::min(pause * 1.1, std::chrono::duration<double>(30));
      look();
    } while (lost.size() < open.size());
  };

  if (runs.empty()) return 0;
  look();
  cluster.submit(lost);
  if (slurm.no_wait) return open.size();
  wait();
  // A task may be lost by chance. If all were, they were meant to end, or cannot work.
  if (!lost.empty() && lost.size() < runs.size()) {
    fmt::print(stderr, "{} of the runs left the queue without a result, and get one more try.\n",
               lost.size());
    cluster.submit(lost);
    wait();
  }
  return 0;
}

void run_task(const fs::path& tasks, std::size_t index) {
  const Json json = read_tasks(tasks);
  const auto settings = json.at("settings").get<SweepSettings>();
  const auto all = json.at("tasks").at(index).get<std::vector<SweepRun>>();
  Runs due;
  for (const SweepRun& run : all) {
    if (!read_row(run, settings)) due.push_back(&run);
  }
  run_locally(due, settings, nullptr, [](std::size_t) {});
}

}  // namespace slicegraph
