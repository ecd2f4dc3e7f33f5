#pragma once
#include <deque>
#include <map>
#include <string>
#include <vector>

#include "framework/pipeline/owners.hpp"

namespace slicegraph {

/// A file of values, and the parameter that named it.
struct Preset {
  std::string named_by;
  const Yaml* values = nullptr;
  bool is_assumed = false;  ///< Only a default names it.
};

/// What a parameter was set to, before any node has parsed it.
struct Setting {
  Yaml value;  ///< Null if it is unset.
  Origin origin = Origin::fallback;
  /// Names a required parameter that it depends on and that has no value.
  std::string missing;
  /// The parameters of the outermost pipeline that it comes from.
  std::vector<std::string> sources;
  /// Those whose values chose it from among others.
  std::vector<std::string> deciders;
  /// The parameter that `$name` took it from, and whether that is a `main` one.
  std::string named_by;
  bool is_main = false;
  bool is_cleared = false;           ///< By `name=` on the command line.
  std::optional<Preset> preset;      ///< The one that it comes from.
  const Yaml* overridden = nullptr;  ///< A preset's value that it has replaced.

  [[nodiscard]] bool is_set() const { return !value.is_null(); }
};

using SettingsByName = std::map<std::string, Setting>;

/// Whether it is neither the full name of a node nor a file.
[[nodiscard]] inline bool is_bare_name(const Yaml& name) {
  return name.text.find_first_of("./") == std::string::npos;
}

/// Replaces the default of a parameter, which is then no longer required.
void take_default(ParamDecl& decl, const Setting& fallback);

/// The names in a list, or in text with commas. A comma in the name of a file that exists
/// separates nothing.
[[nodiscard]] std::vector<Yaml> names_in(const Yaml& value);

/// The scope of one instance of a pipeline: which parameters there are, and which value takes
/// precedence for each. Scopes nest as pipelines do.
class ParamScope {
 public:
  /// How a pipeline or a node is used. For the outermost, the given values are those of the command
  /// line.
  struct Use {
    SettingsByName given;
    SettingsByName defaults;          ///< They replace its own.
    ParamScope* enclosing = nullptr;  ///< Null for the outermost.
    bool is_exposed = false;          ///< Whether `enclosing` re-exports its unbound parameters.
    /// For a node. A pipeline has one only if a parameter names it; otherwise its nodes are owners.
    std::optional<Owner> owner;
    bool is_on = true;  ///< A node that is switched off claims no names.
  };

  ParamScope(const PipelineFile& file, Use use, std::vector<Fault>& faults);

  /// A given value wins over a preset's, and that over a default. Of defaults the outermost wins.
  /// With an `owner`, it is the value for that one.
  [[nodiscard]] Setting lookup(const std::string& name, const Owner* owner = nullptr) const;
  /// `written` with each choice made, and each `$name` and `${name}` replaced. Unknown names go to
  /// `faults`.
  [[nodiscard]] Setting substitute(const Yaml& written, std::vector<Fault>& faults) const;
  /// The value of `$name`, which unlike `lookup` takes the default of a parameter that is exposed.
  [[nodiscard]] Setting value_of(const ParamDecl& decl, const Owner* owner = nullptr) const;

  /// Re-exports a node's parameter as this pipeline's own. Without an owner's name, a pipeline has
  /// declared it for all nodes.
  void expose(Claim claim, bool is_on);
  /// The scope in which the value of `name` is decided: this one, or one further out.
  [[nodiscard]] ParamScope& holder_of(const std::string& name);
  /// Earlier presets win.
  void add_preset(Preset preset) { presets_.push_back(std::move(preset)); }
  [[nodiscard]] const std::vector<Preset>& presets() const { return presets_; }

  /// Declared parameters, then those that the nodes have exposed so far.
  [[nodiscard]] const std::deque<ParamDecl>& declarations() const { return declarations_; }
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] const ParamDecl* find(const std::string& name) const;
  /// Whether it is a parameter's name, bare or qualified by its owner.
  [[nodiscard]] bool knows(const std::string& name) const;

  /// The parameters that are shadowed, or that were given by their qualified name.
  [[nodiscard]] std::vector<Claim> claims_by_full_name() const;
  [[nodiscard]] std::vector<AmbiguousName> ambiguous_names() const;

 private:
  [[nodiscard]] bool defers(const std::string& name) const {
    return use_.is_exposed && !use_.given.contains(name);
  }
  /// The name under which an owner's parameter is given, or would have to be.
  [[nodiscard]] std::string key_for(const std::string& name, const Owner* owner) const;
  [[nodiscard]] std::vector<Claim> claims_on(const std::string& key) const;
  [[nodiscard]] Setting from_presets(const std::string& name, Setting setting) const;
  [[nodiscard]] Setting strongest(const std::string& name, const std::string& key,
                                  const Owner* owner) const;
  [[nodiscard]] Setting reference(const std::string& name, const Place& place,
                                  std::vector<Fault>& faults) const;
  [[nodiscard]] Setting interpolate(const Yaml& written, std::vector<Fault>& faults) const;
  [[nodiscard]] Setting choose(const Yaml& choice, std::vector<Fault>& faults) const;
  void settle_defaults(std::vector<Fault>& faults);
  void pass_on(Claim claim, bool is_on);

  struct Name {
    ParamDecl* decl = nullptr;
    bool is_shared = false;
    bool is_inherited = false;
    std::vector<Claim> claims;
  };

  const PipelineFile& file_;
  Use use_;  ///< Its defaults are joined by those of the file.
  std::vector<Preset> presets_;
  std::deque<ParamDecl> declarations_;
  std::map<std::string, Name, std::less<>> names_;
};

/// Makes a node's parameter one of the enclosing pipeline's, if its entry exposes it.
void expose_param(const ParamInfo& info, const Place& place, std::size_t node,
                  const ParamScope::Use& values);

/// The value that wins for a parameter of a node whose entry is at `place`.
/// @pre All nodes have exposed theirs.
[[nodiscard]] Setting node_setting(const ParamInfo& info, const Place& place,
                                   const ParamScope::Use& values);

}  // namespace slicegraph
