#include "exchange/function.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <array>
#include <map>
#include <mutex>
#include <thread>

#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/program.hpp"

namespace slicegraph::python {
namespace {

namespace fs = std::filesystem;

/// The program that loads a script. It lies in the package, wherever that is built or installed.
fs::path serving_program() {
  static const char mark = 0;
  Dl_info plugin{};
  dladdr(&mark, &plugin);
  const fs::path prefix = fs::canonical(plugin.dli_fname).parent_path().parent_path().parent_path();
  const fs::path built = prefix / "python/slicegraph/_serve_script.py";
  return exists(built) ? built : prefix / SLICEGRAPH_PACKAGE_DIR / "_serve_script.py";
}

struct Interpreter {
  explicit Interpreter(const Source& source) : Interpreter(source, socket_pair()) {}

  /// Its status, once it has closed its socket.
  int ending() {
    constexpr int most_waits = 100;
    for (int i = 0; i < most_waits && !child.poll(); ++i)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return child.stop();
  }

  Descriptor socket;
  Child child;

 private:
  static constexpr int its_socket = 3;

  Interpreter(const Source& source, std::pair<Descriptor, Descriptor> ends)
      : socket(std::move(ends.first)),
        child(command(source), {{ends.second.number(), its_socket}}, Child::Group::ours) {}

  static std::pair<Descriptor, Descriptor> socket_pair() {
    std::array ends{-1, -1};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
    return {Descriptor(ends[0], "a socket"), Descriptor(ends[1], "a socket")};
  }
  static std::vector<std::string> command(const Source& source) {
    std::vector<std::string> words = source.interpreter;
    words.insert(words.end(), {serving_program(), source.script});
    return words;
  }
};

/// The address is one of Linux's abstract ones, which leave no file behind.
Descriptor connect_to_caller(const Source& source) {
  const std::string name = "slicegraph-" + source.function.substr(source.function.find('@') + 1);
  sockaddr_un address{AF_UNIX};
  const std::size_t size = name.copy(&address.sun_path[1], sizeof(address.sun_path) - 1);
  Descriptor link(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), "a socket");
  int result = 0;
  do {
    result = connect(link.number(), reinterpret_cast<const sockaddr*>(&address),
                     offsetof(sockaddr_un, sun_path) + 1 + size);
  } while (result != 0 && errno == EINTR);
  ucred peer{};
  socklen_t length = sizeof(peer);
  if (result != 0 || getsockopt(link.number(), SOL_SOCKET, SO_PEERCRED, &peer, &length) != 0 ||
      peer.uid != geteuid()) {
    throw BadInput("{} cannot be called: the Python call that passed it has ended",
                   source.describe());
  }
  return link;
}

/// A file below that folder is named from there, so that the folder may be moved.
fs::path from_working_directory(const fs::path& file) {
  const fs::path relative = file.lexically_relative(fs::current_path());
  return !relative.empty() && stays_in_folder(relative) ? relative : file;
}

/// The last message of one call; nothing if Python has gone.
std::optional<Message> converse(const Descriptor& socket, const Message& call,
                                const Subject& subject, const Listener& listener) {
  if (!send_message(socket, call)) return std::nullopt;
  for (;;) {
    auto message = receive_message(
        socket, listener.while_waiting ? listener.while_waiting : [] {});
    if (message && message->verb == "read") {
      if (listener.note_input) listener.note_input(from_working_directory(message->text));
      continue;
    }
    if (!message || message->verb != "ask") return message;
    // Python serves one call at a time, so a thread that waits for a loop must not start another.
    const Message answer = tbb::this_task_arena::isolate([&] { return subject(*message); });
    if (!send_message(socket, answer)) return std::nullopt;
  }
}

}  // namespace

/// Those of one script that are between two calls.
class Interpreters {
 public:
  static std::shared_ptr<Interpreters> of(const Source& source) {
    static std::mutex mutex;
    static std::map<std::string, std::weak_ptr<Interpreters>> all;
    const std::string key =
        fmt::format("{} {}", shell_line(source.interpreter), source.script.string());
    const std::scoped_lock lock(mutex);
    std::erase_if(all, [](const auto& entry) { return entry.second.expired(); });
    auto shared = all[key].lock();
    if (!shared) all[key] = shared = std::make_shared<Interpreters>();
    return shared;
  }

  std::unique_ptr<Interpreter> take(const Source& source) {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return std::make_unique<Interpreter>(source);
    auto last = std::move(idle_.back());
    idle_.pop_back();
    return last;
  }
  void give_back(std::unique_ptr<Interpreter> interpreter) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(interpreter));
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Interpreter>> idle_;
};

std::string Source::name() const {
  if (script.empty()) return function.substr(0, function.find('@'));
  return script.stem().string() + (function.empty() ? "" : "_" + function);
}

std::string Source::describe() const {
  if (script.empty()) return "the function " + name();
  return script.filename().string() + (function.empty() ? "" : ":" + function);
}

Function::Function(Source source) : source_(std::move(source)) {
  if (!source_.script.empty()) interpreters_ = Interpreters::of(source_);
}

Message Function::call(const std::string& kind, const Subject& subject,
                       const Listener& listener) const {
  const Message request{
      kind, source_.function.substr(0, source_.function.find('@')) + "\n" + source_.keywords};
  std::optional<Message> reply;
  if (interpreters_) {
    auto interpreter = interpreters_->take(source_);
    reply = converse(interpreter->socket, request, subject, listener);
    if (reply && reply->verb == "outdated") {
      interpreter = std::make_unique<Interpreter>(source_);
      reply = converse(interpreter->socket, request, subject, listener);
    }
    if (!reply) {
      throw BadInput("{}: {} {}", source_.describe(), source_.interpreter.front(),
                     describe_ending(interpreter->ending()));
    }
    interpreters_->give_back(std::move(interpreter));
  } else {
    reply = converse(connect_to_caller(source_), request, subject, listener);
    if (!reply) throw BadInput("{} gave no answer", source_.describe());
  }
  if (reply->verb == "infeasible") throw Infeasible(reply->text);
  if (reply->verb == "outdated" || reply->verb == "error") throw BadInput("{}", reply->text);
  return std::move(*reply);
}

}  // namespace slicegraph::python
