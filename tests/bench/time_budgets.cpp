#include <fmt/core.h>

#include "bench.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph::bench {
namespace {

constexpr std::array parts{"benchy", "upper-arm", "inch-part", "bunny50"};

double error_of(const nlohmann::json& plan) { return plan["errors"]["volume_mm3"]; }

int turns_of(const nlohmann::json& plan) {
  const std::vector<double> z = plan["z"];
  int turns = 0;
  double trend = 0;
  for (std::size_t i = 2; i < z.size(); ++i) {
    const double change = z[i] - 2 * z[i - 1] + z[i - 2];
    if (std::abs(change) < 1e-9) continue;
    turns += change * trend < 0 ? 1 : 0;
    trend = change;
  }
  return turns;
}

void speed(const RealModels& models, bool& all_met) {
  const Scratch folder;
  fmt::print("\n| Job | Seconds | Peak MB | Target |\n|---|---|---|---|\n");
  const auto row = [&](const char* name, const std::string& model, const Arguments& job,
                       double most_seconds, std::optional<double> most_megabytes = std::nullopt) {
    const Arguments common{"model=" + model, "curve=false", "report=false", "--no-cache"};
    const auto [seconds, megabytes] =
        usage_of(folder, Arguments{built_program(), "run"} + job + common, 5);
    fmt::print("| {} | {:.3f} | {:.0f} | {:.2g} s: {} |\n", name, seconds, megabytes, most_seconds,
               verdict(seconds <= most_seconds && megabytes <= most_megabytes.value_or(megabytes),
                       all_met));
    return seconds;
  };
  const std::string man = models.stl("man193");
  row("`handoff` on man193, `machine=ultimaker2 max_time=3h`", man,
      {"handoff", "machine=ultimaker2", "max_time=3h"}, 2, 300);
  row("the same with the default machine", man, {"handoff", "max_time=3h"}, 0.4);
  row("`fdm` on benchy, `max_time=1h`", models.stl("benchy"), {"fdm", "max_time=1h"}, 2);

  const Arguments job{"handoff", "same_time_as=0.2", "build_volume=250,210,500"};
  const Mesh tall(shapes::moved(shapes::pawn(), {{{{1, 0, 0}, {0, 1, 0}, {0, 0, 10}}}}));
  const double low = row("a pawn 42 mm tall, `same_time_as=0.2`",
                         folder.write_stl("pawn.stl", Mesh(shapes::pawn())), job, 0.4);
  row("the same, stretched to 420 mm", folder.write_stl("tall.stl", tall), job, 15 * low);
}

void estimates(const RealModels& models, bool& all_met) {
  fmt::print(
      "\n| Estimate over file | 0.1 | 0.15 | 0.16 | 0.2 | 0.3 | Within 10%; in order, bar ties to "
      "2% |\n"
      "|---|---|---|---|---|---|---|\n");
  for (const char* part : parts) {
    const Scratch folder;
    const std::string model = models.stl(part);
    std::vector<std::pair<double, double>> times;
    std::string cells;
    bool is_met = true;
    for (const std::string layer : {"0.1", "0.15", "0.16", "0.2", "0.3"}) {
      const double guess = plan_of(folder, model, {"handoff", "layer=" + layer})["time_s"];
      const double real =
          plan_of(folder, model, {"fdm", "supports=off", "layer=" + layer})["time_s"];
      cells += fmt::format(" {:.2f} |", guess / real);
      is_met &= std::abs(guess / real - 1) <= 0.1;
      for (const auto& [other_guess, other_real] : times)
        is_met &=
            (guess < other_guess) == (real < other_real) || std::abs(real / other_real - 1) < 0.02;
      times.emplace_back(guess, real);
    }
    fmt::print("| {} |{} {} |\n", part, cells, verdict(is_met, all_met));
  }
}

void against_uniform(const RealModels& models, bool& all_met) {
  fmt::print(
      "\n| Over uniform 0.2 mm | Its minutes | `same_time_as`: time | error | `same_error_as`: "
      "time | 97 to 100% |\n|---|---|---|---|---|---|\n");
  for (const char* part : parts) {
    const Scratch folder;
    const std::string model = models.stl(part);
    const auto uniform = plan_of(folder, model, {"fdm", "supports=off", "layer=0.2"});
    const auto finer = plan_of(folder, model, {"fdm", "supports=off", "same_time_as=0.2"});
    const auto quicker = plan_of(folder, model, {"fdm", "supports=off", "same_error_as=0.2"});
    const double seconds = uniform["time_s"];
    const double share = finer["time_s"].get<double>() / seconds;
    fmt::print("| {} | {:.0f} | {:.3f} | {:.2f} | {:.2f} | {} |\n", part, seconds / 60, share,
               error_of(finer) / error_of(uniform), quicker["time_s"].get<double>() / seconds,
               verdict(share >= 0.97 && share <= 1, all_met));
  }
}

void steadiness(const RealModels& models, bool& all_met) {
  const Scratch folder;
  const std::string model = models.stl("benchy");
  fmt::print("\n| benchy | Turns | With `steady=1` | Error over that without | 60%, 1.02 |\n");
  fmt::print("|---|---|---|---|---|\n");
  for (const std::string goal : {"layers=240", "same_time_as=0.2", "curve=true"}) {
    const auto plain = plan_of(folder, model, {"handoff", goal});
    const auto steady = plan_of(folder, model, {"handoff", goal, "steady=1"});
    const double ratio = error_of(steady) / error_of(plain);
    fmt::print("| `{}` | {} | {} | {:.3f} | {} |\n", goal, turns_of(plain), turns_of(steady), ratio,
               verdict(turns_of(steady) <= 0.6 * turns_of(plain) && ratio <= 1.02, all_met));
  }
}

}  // namespace

nlohmann::json plan_of(const Scratch& folder, const std::string& model, const Arguments& job) {
  require_success(
      run_slicegraph(folder, Arguments{"run"} + job + Arguments{"model=" + model, "report=false"}));
  return nlohmann::json::parse(folder.read("out/plan.json"));
}

bool time_budgets(const RealModels& models) {
  bool all_met = true;
  for (const auto table : {speed, estimates, against_uniform, steadiness}) table(models, all_met);
  return all_met;
}

}  // namespace slicegraph::bench
