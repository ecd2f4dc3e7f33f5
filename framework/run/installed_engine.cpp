#include "framework/run/installed_engine.hpp"

#include "framework/graph/inspect.hpp"
#include "framework/graph/probes.hpp"
#include "framework/run/whole_run.hpp"

namespace slicegraph {

Results InstalledEngine::run(const std::string& pipeline, const Values& values,
                             const RunSettings& settings) {
  return run({pipeline, values}, settings, [](Job& /*job*/) {});
}

Results InstalledEngine::run(const std::string& pipeline, const Values& values,
                             const RunSettings& settings, const std::vector<Probe>& probes,
                             Extent extent) {
  return run({pipeline, values}, settings, [&](Job& job) { apply_probes(job, probes, extent); });
}

Results InstalledEngine::run(const Request& request, const RunSettings& settings,
                             const std::function<void(Job&)>& add_outputs) {
  constexpr int remembered_runs = 8;
  Job job = prepare_run(request, catalog_, settings.allow_programs);
  add_outputs(job);
  OutputFolder folder(settings.output);
  const Caches caches = settings.use_cache ? Caches{&memory_, &disk_, least_seconds_} : Caches{};
  RunRecord record =
      run_into(folder, request, job, catalog_, {settings.threads, caches, true, settings.progress});
  memory_.age(remembered_runs);

  const Figures figures = all_figures(record);
  Results results{{},
                  all_warnings(job, record),
                  folder.names(),
                  {figures.begin(), figures.end()},
                  std::move(record.outputs)};
  for (const NodeRecord& node : record.nodes)
    std::ranges::copy(node.notes.summary, std::back_inserter(results.summary));
  return results;
}

Outline InstalledEngine::outline(const std::string& pipeline, const Values& values) {
  Job job = prepare({pipeline, values}, catalog_, Purpose::inspect);
  settle_values(job, catalog_, {.memory = &memory_});
  return outline_of(job, catalog_);
}

std::vector<std::string> InstalledEngine::names_for(const std::string& pipeline,
                                                    const std::string& param) {
  return slicegraph::names_for(pipeline, param, catalog_);
}

}  // namespace slicegraph
