#pragma once

// Name resolution: which node a name means, where several have a parameter of that name.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "framework/pipeline/pipeline_file.hpp"

namespace slicegraph {

/// A node that takes parameters, as the user names it.
struct Owner {
  /// Its id. For one that a parameter names, that parameter: `metric`, or in a list `measure.cusp`.
  std::string name;
  std::string short_name;  ///< `cusp`, if a parameter or a list names it.
  bool is_main = false;
  /// Of a node: its plugin's family, and the type of its first output.
  std::string family;
  std::string gives;

  /// Whether a name means the same to both. It does to the stages of one plugin's device, but not
  /// to nodes that could stand in for each other.
  [[nodiscard]] bool shares_with(const Owner& other) const {
    return name == other.name ||
           (!family.empty() && family == other.family && gives != other.gives);
  }

  /// Whether `key` is the qualified name `owner.param`.
  [[nodiscard]] bool qualifies(std::string_view key, std::string_view param) const;
};

/// An owner's parameter that is exposed to the users of a pipeline.
struct Claim {
  Owner owner;
  std::shared_ptr<const ParamDecl> decl;
  std::optional<std::size_t> node;  ///< In FlatPipeline::nodes, unless the owner is a pipeline.

  [[nodiscard]] std::string full_name() const { return owner.name + "." + decl->info.name; }
};

/// A given name that several owners could take. Only those count whose nodes run.
struct AmbiguousName {
  std::string name;
  Place place;
  std::vector<Claim> claims;
};

/// Adds a fault for each name that still has two owners. Where the main owner shadows a node that
/// the pipeline itself names, which the user may well have meant, adds a warning.
void report_ambiguities(const std::vector<AmbiguousName>& names, const std::vector<bool>& runs,
                        std::vector<Fault>& faults, std::vector<std::string>& warnings);

}  // namespace slicegraph
