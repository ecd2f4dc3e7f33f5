#include "server.hpp"

#include <httplib.h>

#include "answers.hpp"
#include "buffers.hpp"
#include "exports.hpp"
#include "guard.hpp"
#include "jobs.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/json.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::json;
using httplib::Request;
using httplib::Response;

constexpr const char* binary = "application/octet-stream";

/// Content of a stated length is not compressed, which on loopback would only take time.
void send(Response& response, std::string content, const char* type) {
  const auto shared = std::make_shared<std::string>(std::move(content));
  response.set_content_provider(
      shared->size(), type,
      [shared](std::size_t offset, std::size_t size, httplib::DataSink& sink) {
        return sink.write(shared->data() + offset, size);
      });
}

void send(Response& response, const Json& json) {
  send(response, json.dump(-1, ' ', false, Json::error_handler_t::replace), "application/json");
}

Json document_in(const Request& request) {
  Json document = parse_json(request.body, "the request is malformed");
  if (!document.is_object()) throw BadInput("the request is malformed: it is no JSON object");
  return document;
}

}  // namespace

class StudioServer::Routes {
 public:
  Routes(Workspace& workspace, Offer& offer, int wanted_port)
      : workspace_(workspace), offer_(offer) {
    // httplib's own choice would let a second server share the port.
    server_.set_socket_options([](socket_t socket) {
      const int yes = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    // So the body of a refused request is never read as a request of its own.
    server_.set_keep_alive_max_count(1).set_keep_alive_timeout(2).set_tcp_nodelay(true);
    server_.set_default_headers({{"Cache-Control", "no-store"},
                                 {"Referrer-Policy", "no-referrer"},
                                 {"X-Content-Type-Options", "nosniff"},
                                 {"Content-Security-Policy",
                                  "default-src 'self'; img-src 'self' data:; frame-ancestors "
                                  "'none'; base-uri 'none'; form-action 'none'"}});
    server_.set_pre_routing_handler([this](const Request& request, Response& response) {
      const auto refusal = refusal_of(request, port, token);
      if (!refusal) return httplib::Server::HandlerResponse::Unhandled;
      response.status = refusal->status;
      response.set_content(Json{{"message", refusal->reason}}.dump(), "application/json");
      return httplib::Server::HandlerResponse::Handled;
    });
    add_page();
    add_work();
    add_control();

    port = wanted_port == 0                                 ? server_.bind_to_any_port("127.0.0.1")
           : server_.bind_to_port("127.0.0.1", wanted_port) ? wanted_port
                                                            : -1;
    if (port < 0)
      throw BadInput("port {} cannot be used; is another program listening there?", wanted_port);
    thread_ = std::thread([this] { server_.listen_after_bind(); });
    while (!server_.is_running()) std::this_thread::yield();
  }
  Routes(const Routes&) = delete;
  Routes& operator=(const Routes&) = delete;
  ~Routes() {
    jobs_.cancel_all();
    server_.stop();
    thread_.join();
  }

  int port = 0;
  const std::string token = random_token();

 private:
  void add_page() {
    for (const auto& [route, name, type] :
         {std::tuple("/", "index.html", "text/html; charset=utf-8"),
          {R"(/studio\.css)", "studio.css", "text/css"},
          {R"(/main\.js)", "main.js", "text/javascript"},
          {R"(/scene_worker\.js)", "scene_worker.js", "text/javascript"}}) {
      server_.Get(
          route,
          [content = InputFile(workspace_.host.data_folder() / "studio" / name).bytes(),
           kind = type](const Request&, Response& response) { send(response, content, kind); });
    }
  }

  /// A model or a setting that does not work is an answer like any other: JSON with a `message`.
  void answer(const Request& request, Response& response,
              const std::function<void(Jobs::Job&, Json&)>& work) {
    Json json = Json::object();
    Jobs::Job job(jobs_, request.get_param_value("job"), workspace_);
    try {
      work(job, json);
    } catch (const std::exception& error) {
      json.update(
          {{"message", workspace_.tidied(error.what())}, {"cancelled", job.is_cancelled()}});
    }
    if (!json.empty()) send(response, json);
  }

  /// What a route that takes the document works with.
  struct Call {
    const Request& request;
    const Json& document;
    const Setup& setup;
    const RunSettings& settings;
    const Runs& runs;
    Response& response;
    Json& json;
  };
  void on_document(const char* route, const std::function<void(const Call&)>& work) {
    server_.Post(route, [this, work](const Request& request, Response& response) {
      answer(request, response, [&](Jobs::Job& job, Json& json) {
        Json document = document_in(request);
        if (request.path == "/api/export") {
          if (const auto own = pipeline_of_export(request.get_param_value("kind")))
            document["pipeline"] = *own;
        }
        const RunSettings settings = job.settings();
        const Setup setup = setups_.of(document, settings);
        work({request, document, setup, settings, Runs(workspace_, setup, settings), response,
              json});
      });
    });
  }

  [[nodiscard]] Json tidied(std::vector<std::string> lines) const {
    for (std::string& line : lines) line = workspace_.tidied(line);
    return lines;
  }

  /// With the defaults that the project and the other values bring, unless those are refused.
  Outline outline_for(const Call& call) {
    try {
      return workspace_.host.outline(call.setup.pipeline, call.runs.values_for(call.setup.plate()));
    } catch (const std::runtime_error&) {
      return *call.setup.outline;
    }
  }

  void plan(const Call& call) {
    const Outline outline = outline_for(call);
    call.json = {{"setup", setup_json(call.setup)},
                 {"form", form_json(call.setup, outline, offer_)}};
    const Json sketch = call.setup.is_one_file ? view_json(call.runs.sketch()) : Json();
    std::vector<std::string> warnings;
    const Results results = call.runs.whole(call.runs.values_for_file(warnings));
    warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
    Json view = sketch.is_null() ? view_json(results) : sketch;
    view["account"] = tidied(account_in(results));
    view["warnings"] = tidied(warnings);
    view["graph"] = graph_json(InputFile(call.settings.output / "run.json").bytes(), outline);
    if (call.request.get_param_value("curve") != "false")
      view.update(curves_json(call.runs.curve()));
    call.json["view"] = std::move(view);
  }

  void add_work() {
    on_document("/api/sketch", [](const Call& call) {
      call.json["setup"] = setup_json(call.setup);
      call.json["view"] = view_json(call.runs.sketch());
    });
    on_document("/api/plan", [this](const Call& call) { plan(call); });
    on_document("/api/curve", [](const Call& call) { call.json = curves_json(call.runs.curve()); });
    on_document("/api/compare", [](const Call& call) {
      const auto measured = [&](const char* name) {
        return call.runs.measured(call.document.at(name).get<std::vector<double>>());
      };
      call.json["figures"] = figures_json(measured("kept"), measured("present"));
    });
    on_document("/api/surface", [](const Call& call) {
      send(call.response, surface_buffer(*call.runs.sketch().output<Mesh>("mesh")), binary);
    });
    on_document("/api/layers", [](const Call& call) {
      const Results results = call.runs.sketch();
      const auto report = [&](double share) { call.settings.progress("layers", share); };
      send(call.response,
           layers_buffer(*results.output<Mesh>("mesh"), *results.output<Plan>("plan"), report),
           binary);
    });
    on_document("/api/weights", [](const Call& call) {
      const Results results = call.runs.sketch();
      send(call.response,
           weights_buffer(*results.output<Mesh>("mesh"), *results.output<Weights>("weights")),
           binary);
    });
    on_document("/api/poses", [this](const Call& call) {
      call.json = poses_json(*call.runs.poses(offer_).output<Poses>("poses"));
    });
    on_document("/api/export", [this](const Call& call) {
      const std::filesystem::path file =
          export_file(call.request.get_param_value("kind"), call.setup, workspace_, call.settings);
      call.response.set_header("Content-Disposition", fmt::format(R"(attachment; filename="{}")",
                                                                  file.filename().string()));
      send(call.response, InputFile(file).bytes(), binary);
    });
    server_.Post("/api/models", [this](const Request& request, Response& response,
                                       const httplib::ContentReader& read) {
      answer(request, response, [&](Jobs::Job& job, Json& json) {
        const std::size_t model =
            receive_model(request.get_param_value("name"), read, job.settings());
        json = {{"model", model},
                {"is_project", setups_.is_project(workspace_.model(model), job.settings())}};
      });
    });
  }

  std::size_t receive_model(const std::string& name, const httplib::ContentReader& read,
                            const RunSettings& settings) {
    const std::filesystem::path path = workspace_.place_for(name);
    try {
      std::ofstream file(path, std::ios::binary);
      if (!read([&](const char* data, std::size_t size) {
            return !!file.write(data, static_cast<std::streamsize>(size));
          }) ||
          !file.flush())
        throw BadInput("{}: did not arrive whole, or the disk is full", path.string());
      return workspace_.open(path, {}, settings);
    } catch (const std::exception&) {
      remove_all(path.parent_path());
      throw;
    }
  }

  void add_control() {
    server_.Get("/api/session", [this](const Request&, Response& response) {
      send(response, {{"document",
                       {{"model", 0},
                        {"pipeline", offer_.first_pipeline()},
                        {"values", workspace_.given.values},
                        {"strokes", Json::array()},
                        {"edits", Json::array()}}},
                      {"most_upload", most_upload},
                      {"pipelines", offer_.pipelines()},
                      {"revision", workspace_.revision()},
                      {"is_sample", workspace_.given.model.empty()}});
    });
    server_.Get("/api/revision", [this](const Request&, Response& response) {
      send(response, Json{{"revision", workspace_.revision()}});
    });
    server_.Get("/api/progress", [this](const Request& request, Response& response) {
      send(response, {{"nodes", jobs_.progress_of(request.get_param_value("job"))}});
    });
    server_.Post("/api/cancel", [this](const Request& request, Response& response) {
      jobs_.cancel(request.get_param_value("job"));
      send(response, Json::object());
    });
  }

  Workspace& workspace_;
  Offer& offer_;
  Setups setups_{workspace_, offer_};
  Jobs jobs_;
  httplib::Server server_;
  std::thread thread_;
};

StudioServer::StudioServer(Workspace& workspace, Offer& offer, int port)
    : routes_(std::make_unique<Routes>(workspace, offer, port)) {}
StudioServer::~StudioServer() = default;

std::string StudioServer::address() const {
  return fmt::format("http://127.0.0.1:{}/?token={}", routes_->port, routes_->token);
}

}  // namespace slicegraph
