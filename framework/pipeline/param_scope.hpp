#pragma once
#include <map>
#include <set>
#include <string>
#include <vector>

#include "framework/pipeline/pipeline_file.hpp"
#include "support/answers.hpp"

namespace slicegraph {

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
  bool is_assumed = false;  ///< It comes from a preset that only a default names.
  bool is_answer = false;   ///< It comes from a node under `ask`.

  [[nodiscard]] bool is_set() const { return !value.is_null(); }
};

using SettingsByName = std::map<std::string, Setting>;

/// A file of values, and the parameter that named it.
struct Preset {
  ParamDecl named_by;
  const Yaml* values = nullptr;
  bool is_assumed = false;  ///< Only a default names it, so answers win over it.
};

/// Whether it is neither the full name of a node nor a file.
[[nodiscard]] inline bool is_bare_name(const Yaml& name) {
  return name.text.find_first_of("./") == std::string::npos;
}

/// Replaces the default of a parameter, which is then no longer required.
void take_default(ParamDecl& decl, const Setting& fallback);

/// The names in a list, or in text with commas. A comma in the name of a file that exists
/// separates nothing.
[[nodiscard]] std::vector<Yaml> names_in(const Yaml& value);

/// The parameters of one use of a pipeline: which there are, and which value wins for each.
class ParamScope {
 public:
  /// How a pipeline is used. For the outermost, the given values are those of the command line.
  struct Use {
    SettingsByName given;
    SettingsByName defaults;          ///< They replace the pipeline's own.
    ParamScope* enclosing = nullptr;  ///< Null for the outermost.
    bool is_exposed = false;          ///< Whether its open parameters are those of `enclosing`.
  };

  ParamScope(const PipelineFile& file, Use use, const std::vector<ParamDecl>& exposed_before,
             std::vector<Fault>& faults);

  /// A given value wins over a preset's, and that over a default. Of defaults the outermost wins.
  [[nodiscard]] Setting lookup(const std::string& name) const;

  /// `written` with each choice made, and each `$name` and `${name}` replaced. Unknown names go to
  /// `faults`.
  [[nodiscard]] Setting substitute(const Yaml& written, std::vector<Fault>& faults) const;

  /// The value of `$name`, which unlike `lookup` takes the default of a parameter that is exposed.
  [[nodiscard]] Setting value_of(const ParamDecl& decl) const;

  /// Makes a parameter of one of the nodes into this pipeline's own.
  void expose(const ParamDecl& decl);

  /// Its values must outlive this. Earlier presets win.
  void add_preset(Preset preset) { presets_.push_back(std::move(preset)); }
  /// What the node of this name under `ask` gave. Messages name `place` as the source of a value.
  void add_answers(const std::string& name, Answers answers, const Place& place) {
    asked_.push_back({name, std::move(answers), place});
  }
  /// The preset that the parameter `name` names here or further out; null if there is none.
  [[nodiscard]] const Preset* preset_named_by(const std::string& name) const;
  /// What a preset that lists `node` under `settings_of` has for one of its parameters, whether or
  /// not that is exposed.
  [[nodiscard]] Setting preset_value(std::string_view node, const std::string& name) const;

  [[nodiscard]] bool is_given(const std::string& name) const { return use_.given.contains(name); }
  /// Whether the value of `name` is decided further out.
  [[nodiscard]] bool defers(const std::string& name) const {
    return use_.is_exposed && !is_given(name);
  }

  /// Declared parameters, then those that the nodes exposed in the previous pass.
  [[nodiscard]] const std::vector<ParamDecl>& declarations() const { return declarations_; }
  /// Hands over what the nodes have exposed in this pass.
  [[nodiscard]] std::vector<ParamDecl> take_exposed() { return std::move(exposed_); }
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] const ParamDecl* find(const std::string& name) const;

 private:
  struct Asked {
    std::string name;
    Answers answers;
    Place place;

    [[nodiscard]] Setting value_of(const std::string& key) const;
  };

  [[nodiscard]] Setting from_presets(const std::string& name, Setting setting) const;
  [[nodiscard]] Setting strongest(const std::string& name) const;
  [[nodiscard]] Setting reference(const std::string& name, const Place& place,
                                  std::vector<Fault>& faults) const;
  [[nodiscard]] Setting interpolate(const Yaml& written, std::vector<Fault>& faults) const;
  [[nodiscard]] Setting choose(const Yaml& choice, std::vector<Fault>& faults) const;
  void settle_defaults(std::vector<Fault>& faults);

  const PipelineFile& file_;
  Use use_;  ///< Its defaults are joined by those of the file.
  std::vector<Preset> presets_;
  std::vector<Asked> asked_;
  std::vector<ParamDecl> declarations_;
  std::vector<ParamDecl> exposed_;
};

/// The value that wins for a parameter of a node of the type `node`, whose entry is at `place`.
/// If the entry exposes it, it also becomes a parameter of the enclosing pipeline.
[[nodiscard]] Setting node_setting(std::string_view node, const Place& place, const ParamInfo& info,
                                   const ParamScope::Use& values);

}  // namespace slicegraph
