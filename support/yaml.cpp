#include "support/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <sstream>
#include <tuple>
#include <utility>

#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr int format_version = 1;
constexpr std::size_t deepest_nesting = 64;
/// Counted with aliases expanded, since they let a small file describe a huge tree.
constexpr std::size_t most_values = 200'000;
constexpr std::size_t most_bytes = 10'000'000;

/// Builds a Yaml from the parser's events, which still show duplicate keys and aliases.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::string source, std::vector<Fault>& faults)
      : source_(std::move(source)), faults_(faults) {}

  Yaml root;

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    count(mark, 1);
    add({.place = place(mark)}, anchor, mark);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    count(mark, 1);
    add(Yaml::scalar(text, place(mark)), anchor, mark);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw YAML::ParserException(mark, "this alias contains itself");
    count(mark, size_of(found->second, open_.size(), mark));
    add(found->second, YAML::NullAnchor, mark);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Yaml::Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Yaml::Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  [[nodiscard]] Place place(const YAML::Mark& mark) const {
    return Place{source_, mark.line + 1, mark.column + 1};
  }

 private:
  struct Collection {
    Yaml value;
    YAML::Mark mark;
    YAML::anchor_t anchor;
    std::optional<Yaml> pending_key;
    std::set<std::string> keys;
    std::vector<Yaml> merged;
  };

  static void check_depth(std::size_t depth, const YAML::Mark& mark) {
    if (depth < deepest_nesting) return;
    throw YAML::ParserException(mark, fmt::format("nested more than {} deep", deepest_nesting));
  }

  static std::size_t size_of(const Yaml& value, std::size_t depth, const YAML::Mark& mark) {
    check_depth(depth, mark);
    std::size_t size = 1 + value.text.size() / sizeof(Yaml);
    for (const Yaml& item : value.items) size += size_of(item, depth + 1, mark);
    return size;
  }

  void count(const YAML::Mark& mark, std::size_t values) {
    values_ += values;
    if (values_ <= most_values) return;
    throw YAML::ParserException(
        mark, fmt::format("more than {} values, with aliases expanded", most_values));
  }

  void open(Yaml::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    check_depth(open_.size(), mark);
    count(mark, 1);
    open_.push_back({{.kind = kind, .place = place(mark)}, mark, anchor});
  }

  void close() {
    Collection done = std::move(open_.back());
    open_.pop_back();
    for (Yaml& item : done.merged) {
      if (done.keys.insert(item.key).second) done.value.items.push_back(std::move(item));
    }
    add(std::move(done.value), done.anchor, done.mark);
  }

  void add(Yaml value, YAML::anchor_t anchor, const YAML::Mark& mark) {
    if (anchor != YAML::NullAnchor) {
      count(mark, size_of(value, 0, mark));
      anchors_[anchor] = value;
    }
    if (open_.empty()) {
      root = std::move(value);
    } else if (Collection& parent = open_.back(); parent.value.is_list()) {
      parent.value.items.push_back(std::move(value));
    } else if (!parent.pending_key) {
      parent.pending_key = std::move(value);
    } else {
      add_to_map(parent, *parent.pending_key, std::move(value));
      parent.pending_key.reset();
    }
  }

  void add_to_map(Collection& map, const Yaml& key, Yaml value) {
    if (!key.is_scalar()) {
      faults_.push_back({key.place, "a key must be plain text"});
    } else if (key.text == "<<") {
      merge(map, value);
    } else if (!map.keys.insert(key.text).second) {
      faults_.push_back(
          {key.place, fmt::format("duplicate key {}, first on line {}", in_quotes(key.text),
                                  map.value.find(key.text)->key_place.line)});
    } else {
      value.key = key.text;
      value.key_place = key.place;
      if (value.is_null()) value.place = key.place;
      map.value.items.push_back(std::move(value));
    }
  }

  void merge(Collection& map, const Yaml& source) {
    if (source.is_map()) {
      map.merged.insert(map.merged.end(), source.items.begin(), source.items.end());
    } else if (source.is_list()) {
      for (const Yaml& item : source.items) merge(map, item);
    } else {
      faults_.push_back({source.place, "'<<' merges maps only"});
    }
  }

  std::string source_;
  std::vector<Fault>& faults_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Yaml> anchors_;
  std::size_t values_ = 0;
};

std::optional<Yaml> parse(const std::string& text, const std::string& source,
                          std::vector<Fault>& faults) {
  TreeBuilder builder(source, faults);
  try {
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    Yaml document = std::exchange(builder.root, {});
    if (parser.HandleNextDocument(builder) && !builder.root.is_null()) {
      faults.push_back({builder.root.place, "a file holds one YAML document only"});
    }
    return document;
  } catch (const YAML::Exception& error) {
    faults.push_back({builder.place(error.mark), "invalid YAML: " + error.msg});
    return std::nullopt;
  }
}

/// What pasted text brings along, and the parser would misread or blame on another line.
const char* unseen_fault(std::string_view line) {
  line = line.substr(0, line.find('#'));
  if (line.starts_with("```")) return "``` is Markdown, not YAML; delete this line";
  if (line.starts_with('\t') && !trim(line).empty())
    return "this line is indented with a tab; YAML takes only spaces";
  const std::size_t at = line.find("\u00A0");
  if (at == 0 || (at != std::string_view::npos &&
                  std::string_view(" :,-{[").find(line[at - 1]) != std::string_view::npos))
    return "this line has a no-break space, as text from a web page may; type a plain one";
  return nullptr;
}

std::optional<Yaml> parse_file(const std::filesystem::path& path, std::vector<Fault>& faults) {
  const InputFile file(path);
  const std::string text = file.size() <= most_bytes ? file.text() : "";
  std::istringstream lines(text);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    if (const char* cause = unseen_fault(line)) {
      faults.push_back({Place(path, number, 1), cause});
      return std::nullopt;
    }
  }
  // The parser takes in a whole bracket before it reports any of its values.
  const auto marks = std::ranges::count_if(
      text, [](char c) { return c == ',' || c == '[' || c == '{' || c == ':'; });
  if (file.size() <= most_bytes && static_cast<std::size_t>(marks) <= 3 * most_values / 2)
    return parse(text, path.string(), faults);
  faults.push_back(
      {Place(path), fmt::format("a YAML file may have {} MB and {} values, but this one has more",
                                most_bytes / 1'000'000, most_values)});
  return std::nullopt;
}

}  // namespace

Place::Place(const std::string& where, int line_number, int column_number)
    : line(line_number), column(column_number) {
  static std::mutex mutex;
  static auto& sources = *new std::set<std::string>;  // Other threads may outlive main.
  const std::scoped_lock lock(mutex);
  source = *sources.insert(where).first;
}

std::string Place::text() const {
  return line > 0 ? fmt::format("{}:{}:{}", source, line, column) : std::string(source);
}

std::string list_faults(std::vector<Fault> faults) {
  std::ranges::stable_sort(faults, {}, [](const Fault& fault) {
    return std::tie(fault.place.source, fault.place.line, fault.place.column);
  });
  std::vector<std::string> lines;
  std::set<std::string> seen;
  for (const Fault& fault : faults) {
    if (seen.insert(fault.text()).second) lines.push_back(fault.text());
  }
  return join(lines, "\n");
}

Yaml Yaml::scalar(std::string text, Place place) {
  return {.kind = Kind::scalar, .place = place, .text = std::move(text)};
}

const Yaml* Yaml::find_exactly(std::string_view name) const {
  const auto found = std::ranges::find(items, name, &Yaml::key);
  return is_map() && found != items.end() ? &*found : nullptr;
}

const Yaml* Yaml::find(std::string_view name) const {
  if (const Yaml* exact = find_exactly(name)) return exact;
  const auto found = std::ranges::find_if(
      items, [&](const Yaml& item) { return equal_ignoring_case(item.key, name); });
  return is_map() && found != items.end() ? &*found : nullptr;
}

Yaml read_versioned_yaml(const std::filesystem::path& path, std::vector<Fault>& faults) {
  auto document = parse_file(path, faults);
  if (!document) return {};
  const Yaml* version = document->find("slicegraph");
  if (version == nullptr) {
    faults.push_back({Place(path, 1, 1),
                      fmt::format("the file must state its format version, as 'slicegraph: {}'",
                                  format_version)});
    return document->is_map() ? *document : Yaml{};
  }
  if (parse_number(trim(version->text)) != format_version) {
    faults.push_back(
        {version->place,
         fmt::format("this file has format version {}; this slicegraph reads version {}",
                     in_quotes(version->text), format_version)});
    return {};
  }
  return *document;
}

void check_keys(const Yaml& map, const std::vector<std::string>& valid,
                std::vector<Fault>& faults) {
  for (const Yaml& item : map.items) {
    // Of two spellings of one key only one would be read, so the other is not let pass.
    const auto is_meant = [&](const std::string& key) {
      return equal_ignoring_case(key, item.key) && map.find(key) == &item;
    };
    if (std::ranges::any_of(valid, is_meant)) continue;
    faults.push_back(
        {item.key_place, "unknown key " + in_quotes(item.key) + suggest(item.key, valid)});
  }
}

}  // namespace slicegraph
