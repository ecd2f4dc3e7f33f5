#include <fmt/core.h>

#include "bench.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph::bench {

bool ten_times(const RealModels& models) {
  const Scratch folder;
  std::filesystem::copy(models.stl("benchy"), folder.path("benchy.stl"));
  folder.write_stl("coarse-ball.stl", Mesh(shapes::sphere(25, 284)));
  folder.write_stl("ball.stl", Mesh(shapes::sphere(25, 896)));
  folder.write_stl("fine-ball.stl", Mesh(shapes::sphere(25, 2832)));
  folder.write_stl("pawn.stl", Mesh(shapes::pawn()));
  folder.write_stl("tall-pawn.stl",
                   Mesh(shapes::moved(shapes::pawn(), {{{{1, 0, 0}, {0, 1, 0}, {0, 0, 10}}}})));

  struct Job {
    const char* name;
    const char* pipeline;
    Arguments plain;
    Arguments larger;
    double
        most;  ///< 1.5 times what the job grows by. With every count, that is the height squared.
  };
  bool all_met = true;
  fmt::print(
      "\n| Ten times the | Pipeline | Seconds | Peak MB | Target |\n|---|---|---|---|---|\n");
  for (const Job& job :
       {Job{"triangles", "optimal", {"model=ball.stl"}, {"model=fine-ball.stl"}, 15},
        Job{"triangles", "profile", {"model=ball.stl"}, {"model=fine-ball.stl"}, 15},
        Job{"triangles", "handoff", {"model=ball.stl"}, {"model=fine-ball.stl"}, 15},
        Job{"triangles",
            "orient",
            {"model=coarse-ball.stl", "directions=100"},
            {"model=ball.stl", "directions=100"},
            15},
        Job{"height", "contours", {"model=pawn.stl"}, {"model=tall-pawn.stl"}, 15},
        Job{"pixels", "optimal", {"model=benchy.stl"}, {"model=benchy.stl", "pixel=0.0158"}, 15},
        Job{"height", "profile", {"model=pawn.stl"}, {"model=tall-pawn.stl"}, 15},
        Job{"height", "optimal", {"model=pawn.stl"}, {"model=tall-pawn.stl"}, 150}}) {
    const Arguments command{built_program(), "run", job.pipeline, "report=false", "--no-cache"};
    const Usage plain = usage_of(folder, command + job.plain, 3);
    const Usage larger = usage_of(folder, command + job.larger, 3);
    fmt::print("| {} | `{}` | {:.3f} → {:.3f} | {:.0f} → {:.0f} | {} times: {} |\n", job.name,
               job.pipeline, plain.seconds, larger.seconds, plain.megabytes, larger.megabytes,
               job.most,
               verdict(larger.seconds <= job.most * plain.seconds &&
                           larger.megabytes <= job.most * plain.megabytes,
                       all_met));
  }
  return all_met;
}

}  // namespace slicegraph::bench
