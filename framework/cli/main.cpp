#include <CLI/CLI.hpp>
#include <cstdlib>

#include "framework/cli/commands.hpp"
#include "framework/cli/shorthand.hpp"
#include "framework/graph/job.hpp"
#include "framework/run/installed_engine.hpp"
#include "framework/sweep/worker.hpp"
#include "support/assignments.hpp"
#include "support/errors.hpp"
#include "support/program.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

constexpr int exit_job_failed = 1;
constexpr int exit_wrong_command = 2;
constexpr int most_threads = 1024;

Request make_request(const std::string& pipeline, const std::vector<std::string>& words) {
  Assignments given(words);
  std::vector<Fault> faults;
  for (std::string& fault : given.faults) faults.push_back({command_line(), std::move(fault)});
  if (!faults.empty()) throw InvalidPipeline(faults);
  return {pipeline, std::move(given.values)};
}

/// An option whose value is a positive amount with a unit.
void add_amount(CLI::App& command, const std::string& name, double& value,
                std::optional<double> (*parse)(std::string_view), const char* example,
                const char* help) {
  command.add_option_function<std::string>(
      name,
      [&value, name, parse, example](const std::string& text) {
        value = parse(text).value_or(0);
        if (value <= 0)
          throw CLI::ValidationError(
              name, fmt::format("must be like {}, not {}", example, in_quotes(text)));
      },
      help);
}

/// Later versions of CLI11 would run the lines of the footer together.
void keep_lines_of_footer(auto& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); })
    formatter.enable_footer_formatting(false);
}

class Program {
 public:
  explicit Program(const std::filesystem::path& prefix) : prefix_(prefix), catalog_(prefix) {
    app_.set_version_flag("--version", "slicegraph " SLICEGRAPH_VERSION);
    app_.require_subcommand(1);
    keep_lines_of_footer(*app_.get_formatter());
    app_.footer(
        "To begin:\n"
        "  slicegraph improve part.3mf -o out        better layers in the same time\n"
        "  slicegraph optimal part.stl layers=200    the least error for that many layers\n"
        "  slicegraph optimal --help                 what that pipeline takes\n"
        "'slicegraph PIPELINE MODEL' is short for 'slicegraph run PIPELINE model=MODEL'.\n"
        "Pipelines: " +
        join(catalog_.library.shipped_names(""), " ") +
        "\n\n"
        "Exit status: 0 done, 1 the job could not be done, 2 the command or pipeline is wrong.");

    constexpr const char* a_pipeline = "A pipeline file, or the name of a shipped one";
    add_run_options(add("run", "Run a pipeline", "pipeline", a_pipeline,
                        [&] { run_command(catalog_, request(), run_); }));
    CLI::App* rerun = app_.add_subcommand("rerun", "Make a run again, or say what has changed");
    rerun->add_option("record", subject_, "Its run.json")->required();
    add_run_options(*rerun->callback([&] {
      if (!rerun_command(catalog_, subject_, run_)) status_ = exit_job_failed;
    }));
    add("check", "Check a pipeline without running it", "pipeline", a_pipeline,
        [&] { check_command(catalog_, request()); });
    add("graph", "Print a pipeline as Graphviz DOT", "pipeline", a_pipeline, [&] {
      graph_command(catalog_, request(), with_idle_nodes_);
    }).add_flag("--all", with_idle_nodes_, "Also draw the nodes that do not run, dashed");
    app_.add_subcommand("nodes", "List the nodes, and the shipped pipelines and experiments")
        ->callback([&] { nodes_command(catalog_); });
    add("describe", "Show how to use a node or a pipeline", "pipeline",
        "A node, a pipeline or a parameter",
        [&] { describe_command(catalog_, request(), is_brief_); })
        .add_flag("--brief", is_brief_, "Explain only a pipeline's first parameters");
    app_.add_subcommand("schema", "Print the JSON Schema of pipeline and experiment files")
        ->callback([&] { schema_command(catalog_); });
    add_sweep_options(add("sweep", "Make the runs of an experiment, and a table of them",
                          "experiment", "An experiment file, or the name of a shipped one",
                          [&] { sweep(); }));
    app_.add_subcommand("cache", "Show or clear the cache")
        ->callback([&] { cache_command(subject_ == "clear"); })
        ->add_option("action", subject_, "What to do")
        ->check(CLI::IsMember({"show", "clear"}));
  }

  int run(int argc, char** argv) {
    const std::string word = argc > 1 ? argv[1] : "--help";
    if (word == worker_word) serve_sweep(catalog_);
    if (word == task_word && argc == 4) {
      run_task(argv[2], std::stoul(argv[3]));
      return EXIT_SUCCESS;
    }
    if (word == "complete" && argc == 3) {
      complete_command(catalog_, argv[2], options_by_command());
      return EXIT_SUCCESS;
    }
    std::vector<std::string> words(argv + 1, argv + argc);
    const auto is_command = [&] { return std::ranges::count(command_names(), word) > 0; };
    if (word == "help" && argc > 2 && is_pipeline(words[1])) words.insert(words.begin() + 1, "run");
    if (word == "run" && argc > 2) refuse_experiment(words[1]);
    if (word != "--version" && !is_command()) {
      if (const std::string reason = catalog_.registry.why_absent(word); !reason.empty())
        throw InvalidPipeline({{command_line(), reason}});
      if (const Command* command = catalog_.registry.command_of(word)) {
        // Such a command makes many quick runs, which are not worth the disk.
        InstalledEngine host(prefix_, 0.05);
        return command->run(host, argc - 1, argv + 1);
      }
      if (is_pipeline(word)) {
        words.insert(words.begin(), "run");
      } else {
        list_plugin_commands();
        if (!word.starts_with('-') && word != "help") refuse_command(word);
      }
    }
    try {
      words = in_full(std::move(words), {"--output", "--threads", "--no-cache", "--allow-programs",
                                         "--help", "--all", "--brief"});
      std::ranges::reverse(words);  // The parser takes them from the back.
      app_.parse(words);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? EXIT_SUCCESS : exit_wrong_command;
    }
    if (std::fflush(stdout) != 0) throw BadInput("standard output cannot be written");
    return status_;
  }

 private:
  [[nodiscard]] bool is_pipeline(const std::string& word) const {
    const std::string extension = lower(std::filesystem::path(word).extension().string());
    return extension == ".yaml" || extension == ".yml" ||
           std::ranges::count(catalog_.library.shipped_names(""), word) > 0;
  }

  void refuse_experiment(const std::string& word) const {
    if (is_pipeline(word) ||
        std::ranges::count(yaml_names_in(catalog_.data_folder / "experiments", ""), word) == 0)
      return;
    throw InvalidPipeline(
        {{command_line(), fmt::format("{0} is an experiment; type: slicegraph sweep {0}", word)}});
  }

  [[noreturn]] void refuse_command(const std::string& word) const {
    refuse_experiment(word);
    std::error_code ignored;
    if (std::filesystem::is_regular_file(word, ignored) ||
        std::filesystem::path(word).has_extension()) {
      throw InvalidPipeline(
          {{command_line(), fmt::format("say what to do with {0}, as in: slicegraph improve {0}; "
                                        "'slicegraph --help' lists the other pipelines",
                                        one_line(shell_line({word})))}});
    }
    std::vector<std::string> known = command_names();
    std::ranges::copy(catalog_.library.shipped_names(""), std::back_inserter(known));
    throw InvalidPipeline(
        {{command_line(), "unknown command " + in_quotes(word) + suggest(word, known)}});
  }

  CLI::App& add(const char* name, const char* help, const char* subject, const char* subject_help,
                std::function<void()> action) {
    CLI::App* command = app_.add_subcommand(name, help)->callback(std::move(action));
    command->add_option(subject, subject_, subject_help)->required();
    command->add_option("values", values_, "name=value for its parameters; a list is a,b,c");
    return *command;
  }

  void add_run_options(CLI::App& command) {
    command.add_option("-o,--output", output_, "The folder to write into")
        ->capture_default_str()
        ->each([&](const std::string& text) { run_.output = text; });
    command
        .add_option("--threads", run_.threads,
                    "How many threads to use; by default, one for each core")
        ->check(CLI::Range(1, most_threads));
    command.add_flag_callback(
        "--no-cache", [&] { run_.use_cache = false; }, "Neither read nor write the cache on disk");
    command.add_flag("--allow-programs", run_.allow_programs,
                     "Let nodes start the outside programs that the pipeline names");
  }

  void add_sweep_options(CLI::App& command) {
    add_run_options(command);
    add_amount(command, "--memory", sweep_.settings.memory, parse_memory, "4GB",
               "The budget for all runs here, or for each task on a cluster");
    add_amount(command, "--time-limit", sweep_.settings.time_limit, parse_duration, "10min",
               "For each run, instead of the experiment's");
    command.add_flag("--retry", sweep_.retry, "Also make those runs again that went wrong before");
    CLI::Option* slurm = command.add_flag("--slurm", on_slurm_, "Submit the runs as job arrays");
    command.add_option("--partition", slurm_.partition, "For sbatch")->needs(slurm);
    command.add_option("--time", slurm_.time, "For sbatch: each task's limit, such as 30:00")
        ->needs(slurm);
    command
        .add_option("--sbatch", slurm_.options,
                    "Any other option for it, as in --sbatch=--account=lab")
        ->allow_extra_args(false)
        ->needs(slurm);
    command.add_option("--runs-per-task", slurm_.runs_per_task, "More than one suits quick runs")
        ->capture_default_str()
        ->check(CLI::Range(1, 1'000'000))
        ->needs(slurm);
    command
        .add_flag("--no-wait", slurm_.no_wait,
                  "Return at once; the same command collects the results")
        ->needs(slurm);
  }

  void sweep() {
    SweepSettings& settings = sweep_.settings;
    settings = {output_,        run_.threads,       settings.memory, settings.time_limit,
                run_.use_cache, run_.allow_programs};
    if (on_slurm_) sweep_.slurm = slurm_;
    if (!sweep_command(catalog_, request(), sweep_)) status_ = exit_job_failed;
  }

  /// This loads every plugin, so it is only for help.
  void list_plugin_commands() {
    for (const std::string& family : catalog_.registry.families()) {
      try {
        const Command* command = catalog_.registry.command_of(family);
        if (command != nullptr && std::ranges::count(command_names(), family) == 0)
          app_.add_subcommand(family, command->help);
      } catch (const BadInput& error) {
        fmt::print(stderr, "warning: {}\n", error.what());
      }
    }
  }

  [[nodiscard]] std::vector<std::string> command_names() const {
    std::vector<std::string> names;
    for (const CLI::App* command : app_.get_subcommands({})) names.push_back(command->get_name());
    return names;
  }

  [[nodiscard]] std::map<std::string, std::vector<std::string>> options_by_command() const {
    std::map<std::string, std::vector<std::string>> all;
    for (const CLI::App* command : app_.get_subcommands({})) {
      std::vector<std::string>& names = all[command->get_name()];
      for (const CLI::Option* option : command->get_options()) {
        for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
      }
    }
    return all;
  }

  [[nodiscard]] Request request() const { return make_request(subject_, values_); }

  std::filesystem::path prefix_;
  Catalog catalog_;
  CLI::App app_{"Plans how a part is cut into layers, by running a pipeline of nodes.",
                "slicegraph"};
  std::string subject_;
  std::vector<std::string> values_;
  std::string output_ = "out";
  RunSettings run_;
  SweepOptions sweep_;
  SlurmSettings slurm_;
  bool is_brief_ = false;
  bool with_idle_nodes_ = false;
  bool on_slurm_ = false;
  int status_ = EXIT_SUCCESS;
};

}  // namespace
}  // namespace slicegraph

int main(int argc, char** argv) {
  using namespace slicegraph;
  try {
    return Program(std::filesystem::path(own_program()).parent_path().parent_path())
        .run(argc, argv);
  } catch (const InvalidPipeline& faults) {
    std::fprintf(stderr, "%s\n", faults.what());
    return exit_wrong_command;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return exit_job_failed;
  }
}
