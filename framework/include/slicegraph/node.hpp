#pragma once
#include <filesystem>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include "declarations.hpp"

// Everything that a node is written with. It is all inline.
namespace slicegraph {

/// Values for parameters, as on the command line. An empty one is unset.
using Values = std::map<std::string, std::string>;

namespace detail {

/// The mangled name of a type and its size, which are the same in every plugin that knows it.
template <class T>
std::string identity_of() {
  return std::string(typeid(T).name()).append(" ").append(std::to_string(sizeof(T)));
}

}  // namespace detail

/// A value for an input of a node that is called.
struct Argument {
  template <class T>
  Argument(std::string input, std::shared_ptr<const T> given)
      : name(std::move(input)), cpp_type(detail::identity_of<T>()), value(std::move(given)) {}

  std::string name;
  std::string cpp_type;
  std::shared_ptr<const void> value;  ///< Null leaves the input off.
};

/// What the engine offers a running node.
class Context {
 public:
  virtual ~Context() = default;

  /// Adds a line to the summary that ends the run.
  virtual void say(std::string line) = 0;
  virtual void warn(std::string line) = 0;
  /// The warnings of all the nodes that this one depends on, in a fixed order.
  [[nodiscard]] virtual std::vector<std::string> earlier_warnings() const = 0;
  /// Reports the share of the work that is done, from any thread. It throws once another node has
  /// failed, which ends this one early.
  virtual void progress(double share) = 0;
  /// Writes a file. It appears in the output folder only if the whole run succeeds.
  virtual void write(const std::string& name, std::string_view content) = 0;
  /// See `Node::call`.
  virtual std::shared_ptr<const void> call(const std::string& node, const Values& values,
                                           std::string_view output_type,
                                           std::string_view cpp_type = {},
                                           const std::vector<Argument>& inputs = {}) = 0;
  /// The full name of a node of any family that has this last name; empty if there is none.
  [[nodiscard]] virtual std::string find_node(std::string_view last_name) = 0;
  /// Like `write`, for a file that is too large to hold: the node writes it to the path returned.
  [[nodiscard]] virtual std::filesystem::path path_for(const std::string& name) = 0;
  /// Gives a number for run.json, which a sweep makes into a column of its table.
  virtual void record(std::string name, double value) = 0;
  /// Has the whole pipeline run once more after this run, with these values in place of the user's.
  /// Its files go into `folder`, within the output folder. Only a node outside of loops may ask.
  virtual void run_again(std::string /*folder*/, Values /*values*/) {}  // NOLINT(performance-*)
  /// Whether the node runs only to be timed. Its files are then thrown away, so it may skip them.
  [[nodiscard]] virtual bool is_trial() const { return false; }
  /// Tells of a file that the result depends on, and that no parameter names. It may be missing.
  virtual void note_input(const std::filesystem::path& /*file*/) {}
};

/// One wire into an input.
struct Wire {
  std::string name;  ///< As the pipeline wrote it.
  bool on = false;
  std::shared_ptr<const void> value;
  std::string source;  ///< The kind of node that it comes from, such as "solve.greedy".
};

/// What the type of an output brings along. Each may be null.
struct WireHooks {
  void (*check)(const void* value) = nullptr;
  std::optional<std::string> (*save)(const void* value, std::size_t most) = nullptr;
  std::shared_ptr<const void> (*load)(std::string_view bytes) = nullptr;
};

namespace detail {

template <class T>
PortInfo port_of(std::string name, std::string help, bool required = true, bool many = false) {
  return {std::move(name), std::string(T::type_name), std::move(help), required, many,
          identity_of<T>()};
}

template <class T>
WireHooks hooks_of() {
  WireHooks hooks;
  if constexpr (requires { &T::check_on_wire; })
    hooks.check = [](const void* value) { T::check_on_wire(*static_cast<const T*>(value)); };
  if constexpr (requires { &T::to_cache; }) {
    hooks.save = [](const void* value, std::size_t most) -> std::optional<std::string> {
      return T::to_cache(*static_cast<const T*>(value), most);
    };
    hooks.load = [](std::string_view bytes) -> std::shared_ptr<const void> {
      return std::make_shared<const T>(T::from_cache(bytes));
    };
  }
  return hooks;
}

}  // namespace detail

struct InputSlot {
  PortInfo info;
  std::vector<Wire> wires;
  bool is_trial = false;  ///< See `TimedBy`.
};
struct OutputSlot {
  PortInfo info;
  std::shared_ptr<const void> value;
  WireHooks hooks;
};
struct ParamSlot {
  ParamInfo info;
  ParamValue value;
  std::string why_ignored;  ///< Set by `Node::ignore`.
};

/// Thrown by `Node::reject`.
struct Rejection : std::runtime_error {
  Rejection(std::string name, const std::string& why)
      : std::runtime_error(why), param(std::move(name)) {}
  std::string param;  ///< Empty if the node as a whole is at fault.
};

/// The base of every node. A node declares its ports and parameters as members, which add
/// themselves to the lists here. The engine makes a new instance for each use.
///
/// Results are cached, so they must depend only on the inputs, the parameters, and the files that
/// those name or that it tells `note_input` of. A node that has no output and writes no file runs
/// every time.
class Node {
 public:
  Node() = default;
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;
  virtual ~Node() = default;

  /// Checks what the declarations cannot, such as one parameter against another, and calls
  /// `reject`. It runs before any node does: parameters are set and inputs know whether they are
  /// on.
  /// If its parameters already settle an output, it may set that here, and the nodes that read it
  /// then see the value in their own `check`.
  virtual void check() {}
  virtual void run() = 0;

  /// These two let the cache keep an output on disk; without them the node runs again whenever a
  /// later process needs its value. By default they ask its type. `save` gives nothing if it
  /// cannot, or not within `most` bytes.
  [[nodiscard]] virtual std::optional<std::string> save(const OutputSlot& output,
                                                        std::size_t most) const {
    return output.hooks.save != nullptr ? output.hooks.save(output.value.get(), most)
                                        : std::nullopt;
  }
  /// The value whose bytes `save` gave, in this very build of the plugin.
  [[nodiscard]] virtual std::shared_ptr<const void> load(const OutputSlot& output,
                                                         std::string_view bytes) const {
    return output.hooks.load != nullptr ? output.hooks.load(bytes) : nullptr;
  }

  std::vector<InputSlot*> input_slots;
  std::vector<OutputSlot*> output_slots;
  std::vector<ParamSlot*> param_slots;
  /// For a node that stands for a function: the parameters that the engine made of its keywords.
  std::list<ParamSlot> keywords;
  /// Names for `Context::record` that get a column even in a sweep where every run fails.
  std::vector<std::string> usual_figures;
  Context* context = nullptr;  ///< Set during `run`.
  /// A node that measures time clears this. Neither its result nor what follows from it is cached.
  bool is_reproducible = true;
  /// A node sets this if its `run` may `settle` parameters. `describe` then runs it.
  bool settles_values = false;

 protected:
  [[noreturn]] static void reject(const std::string& why) { throw Rejection("", why); }
  [[noreturn]] static void reject(const ParamSlot& param, const std::string& why) {
    throw Rejection(param.info.name, why);
  }
  /// For `check`: the parameter makes no difference to this run. If its user gave it and no other
  /// node heeds it, the run warns "<name> has no effect: <why>".
  static void ignore(ParamSlot& param, std::string why) { param.why_ignored = std::move(why); }
  /// Gives a parameter another value than it came with, for `describe` and run.json to show.
  /// `source` completes "from …", such as "the nozzle".
  static void settle(ParamSlot& param, std::vector<ParamValue::Item> items, std::string source) {
    param.value.items = std::move(items);
    param.value.settled_by = std::move(source);
  }

  /// Runs another node as part of this one, and returns its first output. Its plugin is loaded only
  /// now.
  template <class T>
  [[nodiscard]] std::shared_ptr<const T> call(const std::string& node, const Values& values,
                                              const std::vector<Argument>& inputs = {}) const {
    return std::static_pointer_cast<const T>(
        context->call(node, values, T::type_name, detail::identity_of<T>(), inputs));
  }
  /// `Context::progress`, in the form that algorithms take.
  [[nodiscard]] std::function<void(double)> progress() const {
    return [this](double share) { context->progress(share); };
  }
};

/// Whether a node can run without an input, or may leave an output empty.
enum class Need { required, optional };

/// An input. `T` names itself with `static constexpr std::string_view type_name`.
template <class T>
class Input : InputSlot {
 public:
  Input(Node* node, std::string name, std::string help, Need need = Need::required) {
    info = detail::port_of<T>(std::move(name), std::move(help), need == Need::required);
    node->input_slots.push_back(this);
  }

  explicit operator bool() const { return !wires.empty() && wires.front().on; }
  /// The value, to keep beyond `run`; null if the input is off.
  [[nodiscard]] std::shared_ptr<const T> shared() const {
    return *this ? std::static_pointer_cast<const T>(wires.front().value) : nullptr;
  }
  [[nodiscard]] const T* get() const { return shared().get(); }
  /// The kind of node that the value comes from, for messages.
  [[nodiscard]] const std::string& source() const { return wires.front().source; }
  const T& operator*() const { return *get(); }
  const T* operator->() const { return get(); }
};

/// An input that takes a list of wires. If it is required, at least one of them must be on.
template <class T>
class Inputs : InputSlot {
 public:
  Inputs(Node* node, std::string name, std::string help, Need need = Need::required) {
    info = detail::port_of<T>(std::move(name), std::move(help), need == Need::required, true);
    node->input_slots.push_back(this);
  }

  /// How many wires the pipeline lists, on or off.
  [[nodiscard]] std::size_t size() const { return wires.size(); }
  /// The value of one of them; null if it is off.
  [[nodiscard]] std::shared_ptr<const T> operator[](std::size_t i) const {
    return std::static_pointer_cast<const T>(wires[i].value);
  }
  /// The values of the wires that are on.
  [[nodiscard]] std::vector<std::shared_ptr<const T>> values() const {
    std::vector<std::shared_ptr<const T>> result;
    for (std::size_t i = 0; i < size(); ++i) {
      if (wires[i].on) result.push_back((*this)[i]);
    }
    return result;
  }
  /// The names of the wires that are on.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> result;
    for (const Wire& wire : wires) {
      if (wire.on) result.push_back(wire.name);
    }
    return result;
  }
};

/// What the first wire of a `TimedBy` carries. The others carry what the stages need from
/// elsewhere.
using TrialRun = std::function<std::shared_ptr<const void>(
    std::shared_ptr<const void> value, const std::vector<Wire>& wires, Context& context)>;

/// The input that a pipeline's `timed_by` wires to a later node. With it, a node can try out a
/// value for its first output: the stages from there to that node run without their files.
template <class T>
class TimedBy : InputSlot {
 public:
  TimedBy(Node* node, std::string help) : node_(node) {
    info = detail::port_of<T>("timed_by", std::move(help), false);
    is_trial = true;
    node->input_slots.push_back(this);
  }

  explicit operator bool() const { return !wires.empty() && wires.front().on; }
  /// What the later node would give, if this node gave `value`.
  [[nodiscard]] std::shared_ptr<const T> operator()(T value) const {
    const auto& run = *static_cast<const TrialRun*>(wires.front().value.get());
    return std::static_pointer_cast<const T>(
        run(std::make_shared<const T>(std::move(value)), wires, *node_->context));
  }

 private:
  Node* node_;
};

/// An output. If an optional one is left empty, its wires are off, and so are the nodes that
/// require them. If `T` has these static functions, the engine calls them:
///
///     void check_on_wire(const T&);  // Throws if the value is faulty, which blames this node.
///     std::optional<std::string> to_cache(const T&, std::size_t most_bytes);
///     T from_cache(std::string_view bytes);
template <class T>
class Output : OutputSlot {
 public:
  Output(Node* node, std::string name, std::string help, Need need = Need::required) {
    info = detail::port_of<T>(std::move(name), std::move(help), need == Need::required);
    hooks = detail::hooks_of<T>();
    node->output_slots.push_back(this);
  }

  Output& operator=(std::shared_ptr<const T> result) {
    value = std::move(result);
    return *this;
  }
  template <class U>
  requires std::is_same_v<std::remove_cvref_t<U>, T> Output& operator=(U&& result) {
    value = std::make_shared<const T>(std::forward<U>(result));
    return *this;
  }
};

/// A number in the unit of something else, such as a tolerance on any cost.
struct Amount {
  double value = 0;
  bool is_length = false;  ///< It was written with a unit of length, and is now in millimetres.
};

/// A parameter of names and values: `{a: 1, b: 2}`, or `a:1,b:2` on the command line.
template <class T>
using Table = std::vector<std::pair<std::string, T>>;

struct ParamOptions {
  /// Where the C++ type does not tell: a double may be a length, a string an output file.
  std::optional<ParamType> type;
  std::string fallback;
  Range range;
  std::vector<std::string> choices;
  bool required = false;   ///< For lists and tables, which may otherwise be empty.
  bool is_shared = false;  ///< Its name gives one value to all nodes that have it.
};

namespace detail {

template <class T>
struct ParamReader {
  static constexpr bool may_be_unset = false;
  static constexpr ParamShape shape = ParamShape::single;
  static constexpr ParamType type = std::is_same_v<T, bool>          ? ParamType::flag
                                    : std::is_integral_v<T>          ? ParamType::integer
                                    : std::is_floating_point_v<T>    ? ParamType::number
                                    : std::is_same_v<T, Amount>      ? ParamType::amount
                                    : std::is_same_v<T, std::string> ? ParamType::text
                                                                     : ParamType::input_file;
  static T read(const ParamValue::Item& item) {
    if constexpr (std::is_arithmetic_v<T>) {
      return static_cast<T>(item.number);
    } else if constexpr (std::is_same_v<T, Amount>) {
      return {item.number, item.has_unit};
    } else {
      return T(item.text);
    }
  }
  static T read(const ParamValue& value) { return read(value.items.at(0)); }
};

template <class T>
struct ParamReader<std::pair<std::string, T>> : ParamReader<T> {
  static constexpr ParamShape shape = ParamShape::table;
  static std::pair<std::string, T> read(const ParamValue::Item& item) {
    return {item.key, ParamReader<T>::read(item)};
  }
};

template <class T>
struct ParamReader<std::optional<T>> : ParamReader<T> {
  static constexpr bool may_be_unset = true;
  static std::optional<T> read(const ParamValue& value) {
    return value.items.empty() ? std::optional<T>() : ParamReader<T>::read(value);
  }
};

template <class T>
struct ParamReader<std::vector<T>> : ParamReader<T> {
  static constexpr bool may_be_unset = true;
  static constexpr ParamShape shape =
      ParamReader<T>::shape == ParamShape::table ? ParamShape::table : ParamShape::list;
  static std::vector<T> read(const ParamValue& value) {
    std::vector<T> result;
    for (const auto& item : value.items) result.push_back(ParamReader<T>::read(item));
    return result;
  }
};

}  // namespace detail

/// A parameter. `T` is bool, int, double, Amount, std::string or std::filesystem::path (a file to
/// read), or a std::optional, std::vector or Table of one of these. A plain `T` without a default
/// is required.
template <class T>
class Param : public ParamSlot {
  using Reader = detail::ParamReader<T>;

 public:
  Param(Node* node, std::string name, std::string help, ParamOptions options = {}) {
    const bool required = options.required || (!Reader::may_be_unset && options.fallback.empty());
    info = {std::move(name),
            std::move(help),
            options.type.value_or(Reader::type),
            Reader::shape,
            std::move(options.fallback),
            required,
            options.range,
            std::move(options.choices),
            options.is_shared};
    node->param_slots.push_back(this);
  }

  T operator*() const { return Reader::read(value); }
  [[nodiscard]] bool is_set() const { return !value.items.empty(); }
  [[nodiscard]] Origin origin() const { return value.origin; }
};

}  // namespace slicegraph
