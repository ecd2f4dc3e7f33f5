#include "framework/sweep/worker.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <future>
#include <list>

#include "framework/run/whole_run.hpp"
#include "framework/sweep/channel.hpp"
#include "framework/sweep/sweep_run.hpp"

namespace slicegraph {
namespace {

/// The many small results of a sweep are in its folder already, and would only crowd the cache.
constexpr double least_seconds_for_disk = 0.05;

Row attempt(const SweepRun& run, const SweepSettings& settings, Catalog& catalog,
            const Caches& caches) {
  try {
    const Request request = run.request();
    Job job = prepare_run(request, catalog, settings.allow_programs);
    OutputFolder folder(run.folder(settings));
    const RunRecord record = run_into(folder, request, job, catalog, {settings.threads, caches});
    Row row{"ok", "", all_figures(record), all_warnings(job, record)};
    for (const NodeRecord& node : record.nodes) row.work_seconds += node.notes.seconds;
    row.read = record.read;
    return row;
  } catch (const NodeFailure& failure) {
    return {.status = "failed", .message = failure.what(), .read = failure.read};
  } catch (const std::exception& error) {
    return {"failed", error.what()};
  }
}

}  // namespace

void serve_sweep(Catalog& catalog) {
  const Descriptor socket(worker_socket, "the sweep's socket");
  for (const int inherited : {worker_socket, worker_lock}) fcntl(inherited, F_SETFD, FD_CLOEXEC);
  std::signal(SIGXFSZ, SIG_IGN);
  MemoryCache memory;
  const DiskCache disk;
  std::mutex answering;

  const auto make = [&](const SweepRun& run, const SweepSettings& settings) {
    nlohmann::json answer{{"id", run.id}};
    try {
      const auto start = std::chrono::steady_clock::now();
      clear_run(run, settings);
      Row row = attempt(run, settings, catalog,
                        {&memory, settings.use_cache ? &disk : nullptr, least_seconds_for_disk});
      row.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      write_row(run, settings, row);
    } catch (const std::exception& error) {
      answer["error"] = error.what();
    }
    const std::scoped_lock lock(answering);
    send_message(socket, answer);
  };

  std::list<std::future<void>> running;
  while (const auto order = receive_message(socket)) {
    running.remove_if([](const std::future<void>& run) {
      return run.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    memory.keep_only(order->at("keep"));
    running.push_back(std::async(std::launch::async, make, order->at("run").get<SweepRun>(),
                                 order->at("settings").get<SweepSettings>()));
  }
  // The sweep is gone, and programs that nodes have started must go too.
  if (getpgrp() == getpid()) kill(0, SIGKILL);
  _exit(0);
}

}  // namespace slicegraph
