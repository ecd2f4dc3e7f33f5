#include "framework/pipeline/guide.hpp"

#include "framework/pipeline/param_values.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

const Yaml& section_in(Catalog& catalog, const std::string& file, std::string_view section) {
  static const Yaml none;
  std::vector<Fault> faults;
  std::set<std::filesystem::path> read;
  try {
    const Yaml folder = Yaml::scalar(catalog.data_folder / "pipelines/guide", {});
    const Yaml* found =
        catalog.library.preset(Yaml::scalar(file, {}), folder, faults, &read).find(section);
    return found != nullptr ? *found : none;
  } catch (const BadInput&) {
    return none;  // A run can do without advice.
  }
}

bool looks_like_decimal_comma(const Yaml& value) {
  const auto pieces = split(value.text, ",");
  const auto is_whole = [](std::string_view piece) {
    return !piece.empty() && std::ranges::all_of(piece, is_digit);
  };
  return pieces.size() == 2 && std::ranges::all_of(pieces, is_whole) &&
         value.text.find(' ') == std::string::npos &&
         (pieces[1].starts_with('0') || parse_number(pieces[1]) <= parse_number(pieces[0]));
}

}  // namespace

const Yaml& guide_section(Catalog& catalog, std::string_view section) {
  return section_in(catalog, std::string(section), section);
}

std::vector<std::string> texts_in(const Yaml* list) {
  std::vector<std::string> texts;
  if (list != nullptr) std::ranges::transform(list->items, std::back_inserter(texts), &Yaml::text);
  return texts;
}

std::size_t group_of(const std::string& name, const Yaml& groups, const FlatPipeline& flat) {
  const auto names_it = [&](const Yaml& member) { return member.text == name; };
  const auto starts_its_node = [&](const Yaml& member) {
    return member.text.find('.') != std::string::npos &&
           std::ranges::any_of(flat.nodes, [&](const FlatNode& node) {
             return node.about.name.starts_with(member.text) &&
                    std::ranges::any_of(node.settings, [&](const Setting& setting) {
                      return std::ranges::count(setting.sources, name) > 0;
                    });
           });
  };
  const auto first_that = [&](const auto& test) -> std::size_t {
    return std::ranges::find_if(
               groups.items,
               [&](const Yaml& group) { return std::ranges::any_of(group.items, test); }) -
           groups.items.begin();
  };
  const std::size_t named = first_that(names_it);
  return named < groups.items.size() ? named : first_that(starts_its_node);
}

std::string our_word_for(const std::string& word, Catalog& catalog,
                         const std::vector<PublicParam>* params) {
  std::vector<std::string> ours;
  for (const Yaml& entry : guide_section(catalog, "other_words").items) {
    const std::string& name = entry.key;
    if (std::ranges::none_of(entry.items, [&](const Yaml& theirs) {
          return equal_ignoring_case(theirs.text, word);
        }))
      continue;
    if (params == nullptr) {
      ours.push_back(in_quotes(name));
      continue;
    }
    for (const PublicParam& param : *params) {
      if (param.decl.info.name == name) ours.push_back(in_quotes(name));
    }
  }
  return ours.empty() ? "" : "; here that is " + join(ours, " or ");
}

std::string advice_on(const std::string& fault, Catalog& catalog) {
  for (const Yaml& entry : guide_section(catalog, "removed").items) {
    const auto is_named = [&](const Yaml& words) {
      return fault.find(words.text) != std::string::npos;
    };
    if (std::ranges::any_of(entry.items, is_named)) return ". It has been removed: " + entry.key;
  }
  return "";
}

std::vector<std::string> doubts_about(const std::vector<PublicParam>& params, Catalog& catalog) {
  std::vector<std::string> doubts;
  for (const PublicParam& param : params) {
    const std::string& name = param.decl.info.name;
    const Yaml& value = param.setting.value;
    if (param.setting.origin != Origin::given || !value.is_scalar()) continue;
    if (const auto number = parse_number(value.text)) {
      const Yaml* most = section_in(catalog, "doubts", "most_usual").find_exactly(name);
      if (most != nullptr && number > parse_number(most->text))
        doubts.push_back(
            fmt::format("{0}={1} is {1} mm; for micrometres write {0}={1}um", name, value.text));
    } else if (looks_like_decimal_comma(value) &&
               std::ranges::count(texts_in(&section_in(catalog, "doubts", "ascending")), name) >
                   0) {
      const auto pieces = split(value.text, ",");
      doubts.push_back(fmt::format("{0}={1},{2} is two values; for one, write {0}={1}.{2}", name,
                                   pieces[0], pieces[1]));
    }
  }
  return doubts;
}

}  // namespace slicegraph
