// Nodes that have nothing to do with slicing, to test the engine with.
#include <fmt/format.h>

#include <atomic>
#include <chrono>
#include <fstream>
#include <sstream>
#include <thread>

#include "slicegraph/list.hpp"
#include "slicegraph/plugin.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

std::atomic<int> live_numbers = 0;

struct Number {
  static constexpr std::string_view type_name = "Number";
  explicit Number(double number) : value(number) { ++live_numbers; }
  Number(const Number& other) : Number(other.value) {}
  Number& operator=(const Number&) = delete;
  ~Number() { --live_numbers; }
  double value;
};

struct Text {
  static constexpr std::string_view type_name = "Text";
};

/// Gives up after a time that no working engine needs.
template <class Condition>
void wait_until(Condition done) {
  for (int tries = 0; !done(); ++tries) {
    if (tries == 30'000) throw std::runtime_error("waited in vain");
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

struct Constant : Node {
  static constexpr About about{"toy.number", "A length."};
  Param<double> value{
      this, "value", "The length.", {.type = ParamType::length, .range = {0, 1000}}};
  Output<Number> number{this, "number", "It."};
  Output<Number> twice{this, "twice", "Its double."};
  Output<Text> text{this, "text", "Something else."};
  void run() override {
    number = Number(*value);
    twice = Number(2 * *value);
    text = Text();
  }
};
SLICEGRAPH_NODE(Constant);

struct Add : Node {
  static constexpr About about{"toy.add", "A sum."};
  Inputs<Number> terms{this, "terms", "What to add."};
  Param<int> extra{this, "extra", "One more term.", {.fallback = "0"}};
  Output<Number> sum{this, "sum", "The sum."};
  void check() override {
    if (*extra == 13) reject(extra, "13 is unlucky");
  }
  void run() override {
    double total = *extra;
    for (const auto& term : terms.values()) total += term->value;
    sum = Number(total);
  }
};
SLICEGRAPH_NODE(Add);

struct Count : Node {
  static constexpr About about{"toy.count", "The numbers from 1 on."};
  Param<int> to{this, "to", "The last."};
  ListOutput<Number> numbers{this, "numbers", "They."};
  void run() override {
    std::vector<Number> all;
    for (int i = 1; i <= *to; ++i) all.emplace_back(i);
    numbers = std::move(all);
  }
};
SLICEGRAPH_NODE(Count);

struct UpTo : Node {
  static constexpr About about{"toy.up_to", "The numbers from 1 to another."};
  Input<Number> last{this, "number", "The last."};
  ListOutput<Number> numbers{this, "numbers", "They."};
  void run() override {
    std::vector<Number> all;
    for (int i = 1; i <= last->value; ++i) all.emplace_back(i);
    numbers = std::move(all);
  }
};
SLICEGRAPH_NODE(UpTo);

struct Total : Node {
  static constexpr About about{"toy.total", "The sum of a list."};
  ListInput<Number> numbers{this, "numbers", "It."};
  Output<Number> sum{this, "sum", "Its sum."};
  void run() override {
    double total = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i) total += numbers[i]->value;
    sum = Number(total);
  }
};
SLICEGRAPH_NODE(Total);

struct IfEven : Node {
  static constexpr About about{"toy.if_even", "Passes on only an even number."};
  Input<Number> number{this, "number", "Any."};
  Output<Number> same{this, "number", "It.", Need::optional};
  void run() override {
    if (static_cast<int>(number->value) % 2 == 0) same = number.shared();
  }
};
SLICEGRAPH_NODE(IfEven);

struct Seek : Node {
  static constexpr About about{"toy.seek",
                               "The largest whole number that later nodes keep within 100."};
  TimedBy<Number> timed_by{this, "The last of those."};
  Output<Number> number{this, "number", "It."};
  void run() override {
    int best = 0;
    while (timed_by && timed_by(Number(best + 1))->value <= 100) ++best;
    number = Number(best);
  }
};
SLICEGRAPH_NODE(Seek);

struct Picky : Node {
  static constexpr About about{"toy.picky", "Has no answer for 12, and fails from 100 on."};
  Input<Number> number{this, "number", "Any."};
  Output<Number> same{this, "number", "It."};
  void run() override {
    if (number->value == 12) throw infeasible("not twelve");
    if (number->value >= 100) throw BadInput("too large: {}", number->value);
    same = number.shared();
  }
};
SLICEGRAPH_NODE(Picky);

struct Tell : Node {
  static constexpr About about{"toy.tell", "Says a list."};
  ListInput<Number> numbers{this, "numbers", "It."};
  void run() override {
    std::string line = "list:";
    for (std::size_t i = 0; i < numbers.size(); ++i)
      line += " " + (numbers[i] != nullptr ? fmt::to_string(numbers[i]->value)
                                           : "(" + numbers.items()[i].failure + ")");
    context->say(line);
  }
};
SLICEGRAPH_NODE(Tell);

struct Write : Node {
  static constexpr About about{"toy.write", "Writes a number."};
  Input<Number> number{this, "number", "The number."};
  Param<std::string> file{this, "file", "Where to.", {ParamType::output_file, "number.txt"}};
  Param<int> padding{this, "padding", "Blanks to add.", {.fallback = "0"}};
  Output<Number> same{this, "number", "The number, once it is written."};
  void run() override {
    std::ostringstream text;
    text << number->value << std::string(*padding, ' ');
    context->write(*file, text.str());
    same = number.shared();
  }
};
SLICEGRAPH_NODE(Write);

struct Read : Node {
  static constexpr About about{"toy.read", "Reads a number."};
  Param<std::filesystem::path> path{this, "path", "Where from."};
  Output<Number> number{this, "number", "The number."};
  void run() override {
    double value = 0;
    std::ifstream(*path) >> value;
    number = Number(value);
  }
};
SLICEGRAPH_NODE(Read);

struct Delegate : Node {
  static constexpr About about{"toy.delegate", "Gets its number from another node."};
  Param<std::string> node{this, "node", "Which."};
  Output<Number> number{this, "number", "The number."};
  void run() override { number = call<Number>(*node, {{"value", "2cm"}}); }
};
SLICEGRAPH_NODE(Delegate);

struct Fail : Node {
  static constexpr About about{"toy.fail", "Fails."};
  Input<Number> after{this, "after", "What comes first."};
  void run() override { throw std::runtime_error("it broke"); }
};
SLICEGRAPH_NODE(Fail);

struct Meet : Node {
  static constexpr About about{"toy.meet", "Ends once two of its kind run at the same time."};
  void run() override {
    static std::atomic<int> arrived = 0;
    ++arrived;
    wait_until([] { return arrived == 2; });
  }
};
SLICEGRAPH_NODE(Meet);

struct Linger : Node {
  static constexpr About about{"toy.linger",
                               "Makes the file 'lingering', and reports progress for a while."};
  Input<Number> after{this, "after", "What comes first.", Need::optional};
  Param<double> time{this, "time", "How long.", {ParamType::duration, "1h"}};
  void run() override {
    const std::ofstream sign("lingering");
    const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(*time);
    wait_until([&] {
      context->progress(0.5);
      return std::chrono::steady_clock::now() > end;
    });
  }
};
SLICEGRAPH_NODE(Linger);

struct Census : Node {
  static constexpr About about{"toy.census", "Counts the numbers that are in memory."};
  Input<Number> after{this, "after", "What comes first."};
  void run() override { context->say("live: " + std::to_string(live_numbers)); }
};
SLICEGRAPH_NODE(Census);

}  // namespace
}  // namespace slicegraph
