#pragma once
#include <filesystem>
#include <memory>

#include "exchange/message.hpp"

namespace slicegraph::python {

/// Where a user's function is.
struct Source {
  std::vector<std::string> interpreter;
  std::filesystem::path script;  ///< Empty if it lives in the program that started the run.
  /// Its name in the script, which may be empty; or else `name@address`, where that program
  /// listens.
  std::string function;
  std::string keywords = "{}";  ///< JSON: the values that it is given in place of its defaults.

  /// What its results are called.
  [[nodiscard]] std::string name() const;
  /// For messages.
  [[nodiscard]] std::string describe() const;
};

/// Answers what a running function asks about its arguments, so that only what it looks at is
/// computed and sent.
using Subject = std::function<Message(const Message& question)>;

/// Hears from a call while it lasts. Either may be empty.
struct Listener {
  std::function<void()> while_waiting;  ///< It may throw to give up.
  /// Of each file that a script has read or missed so far, be it in an earlier call.
  std::function<void(const std::filesystem::path&)> note_input;
};

class Interpreters;

/// A user's function, which any number of threads may call. It is reached through a socket, so no
/// thread of the engine ever holds Python's lock. A script is loaded by interpreters that last as
/// long as any Function of it does.
class Function {
 public:
  /// Starts nothing.
  explicit Function(Source source);

  [[nodiscard]] const Source& source() const { return source_; }

  /// Calls it as one of the kinds in slicegraph/_calls.py.
  /// @throws Infeasible if it raises that, and otherwise BadInput with its traceback.
  [[nodiscard]] Message call(const std::string& kind, const Subject& subject,
                             const Listener& listener) const;

 private:
  Source source_;
  std::shared_ptr<Interpreters> interpreters_;
};

}  // namespace slicegraph::python
