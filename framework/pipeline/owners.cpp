#include "framework/pipeline/owners.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "support/text.hpp"

namespace slicegraph {

bool Owner::qualifies(std::string_view key, std::string_view param) const {
  if (key.size() <= param.size() + 1 || !key.ends_with(param)) return false;
  key.remove_suffix(param.size());
  if (!key.ends_with('.')) return false;
  key.remove_suffix(1);
  return key == name || key == short_name;
}

void report_ambiguities(const std::vector<AmbiguousName>& names, const std::vector<bool>& runs,
                        std::vector<Fault>& faults, std::vector<std::string>& warnings) {
  for (const auto& [name, place, claims] : names) {
    const bool is_bare = name == claims.front().decl->info.name;
    const auto main = std::ranges::find_if(
        claims, [&](const Claim& claim) { return is_bare && claim.owner.is_main; });
    const auto runs_for = [&](const Claim& claim) { return !claim.node || runs[*claim.node]; };
    const auto is_ambiguous = [&, &claims = claims](const Claim& claim) {
      if (main != claims.end())
        return claim.owner.short_name.empty() && !claim.owner.shares_with(main->owner);
      return std::ranges::any_of(claims, [&](const Claim& other) {
        return runs_for(other) && !other.owner.shares_with(claim.owner);
      });
    };
    std::vector<std::string> spellings;
    for (const Claim& claim : claims) {
      if (runs_for(claim) && is_ambiguous(claim) &&
          std::ranges::count(spellings, claim.full_name()) == 0)
        spellings.push_back(claim.full_name());
    }
    if (main != claims.end() && !spellings.empty()) {
      warnings.push_back(fmt::format("{} goes to the {}; write {} to say so, or {} for the other",
                                     name, main->owner.name, main->full_name(),
                                     join(spellings, " or ")));
    } else if (spellings.size() > 1) {
      faults.push_back(
          {place,
           fmt::format(
               "{} has more than one owner: write {}{}", in_quotes(name), join(spellings, " or "),
               is_bare ? ". A pipeline that declares it under 'params' gives it to all" : "")});
    }
  }
}

}  // namespace slicegraph
