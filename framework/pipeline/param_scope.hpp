#pragma once
#include <map>
#include <set>
#include <string>
#include <vector>

#include "framework/pipeline/pipeline_file.hpp"

namespace slicegraph {

/// What a parameter was set to, before any node has parsed it.
struct Setting {
  Yaml value;  ///< Null if it is unset.
  Origin origin = Origin::fallback;
  /// Names a required parameter that it depends on and that has no value.
  std::string missing;
  /// The parameters of the outermost pipeline that it comes from.
  std::vector<std::string> sources;

  [[nodiscard]] bool is_set() const { return !value.is_null(); }
};

/// The parameters of one use of a pipeline: which there are, and which value wins for each.
class ParamScope {
 public:
  /// The outermost scope, whose given values come from the command line.
  ParamScope(const PipelineFile& file, std::map<std::string, Setting> given,
             std::vector<ParamDecl> exposed_before);
  /// An inner scope. `outer` is the scope that it is exposed to, or null.
  ParamScope(const PipelineFile& file, std::map<std::string, Setting> given,
             std::vector<ParamDecl> exposed_before, ParamScope* outer);

  /// A given value wins over a preset's, and that over a default. Of defaults the outermost wins.
  [[nodiscard]] Setting lookup(const std::string& name) const;

  /// `written` with each `$name` and `${name}` replaced. Unknown names go to `faults`.
  [[nodiscard]] Setting substitute(const Yaml& written, std::vector<Fault>& faults) const;

  /// The value of `$name`, which unlike `lookup` takes the default of a parameter that is exposed.
  [[nodiscard]] Setting value_of(const ParamDecl& decl) const;

  /// Makes a parameter of one of the nodes into this pipeline's own.
  void expose(const ParamDecl& decl);

  /// Takes the items of a preset file, which must outlive this. Earlier presets win.
  void add_preset(const Yaml& preset) { presets_.push_back(&preset); }

  /// Whether the value of `name` is decided further out.
  [[nodiscard]] bool defers(const std::string& name) const {
    return outer_ != nullptr && !given_.contains(name);
  }

  /// Declared parameters, then those that the nodes exposed in the previous pass.
  [[nodiscard]] const std::vector<ParamDecl>& declarations() const { return declarations_; }
  /// What the nodes have exposed in this pass.
  [[nodiscard]] const std::vector<ParamDecl>& exposed() const { return exposed_; }
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] const ParamDecl* find(const std::string& name) const;

 private:
  [[nodiscard]] Setting strongest(const std::string& name) const;
  [[nodiscard]] Setting reference(const std::string& name, const Place& place,
                                  std::vector<Fault>& faults) const;
  [[nodiscard]] Setting interpolate(const Yaml& written, std::vector<Fault>& faults) const;

  const PipelineFile& file_;
  std::map<std::string, Setting> given_;
  std::vector<const Yaml*> presets_;
  std::vector<ParamDecl> declarations_;
  std::vector<ParamDecl> exposed_;
  ParamScope* outer_ = nullptr;
  bool outermost_ = false;
};

}  // namespace slicegraph
