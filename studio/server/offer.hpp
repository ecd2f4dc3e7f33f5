#pragma once
#include "memo.hpp"

namespace slicegraph {

/// The pipelines that the page may run, and the values that it may give them. It lets the page name
/// no file and no program. Any thread may use it.
class Offer {
 public:
  /// @throws std::runtime_error if no pipeline takes the values of the command line.
  explicit Offer(Workspace& workspace);

  /// The user's own pipeline, if they have named one, and then ours.
  [[nodiscard]] const std::vector<std::string>& pipelines() const { return pipelines_; }
  [[nodiscard]] const std::string& first_pipeline() const { return first_; }
  [[nodiscard]] static bool is_shipped(const std::string& pipeline);
  /// Those that suit the machine which these values name.
  [[nodiscard]] std::vector<std::string> pipelines_for(const Values& values);

  /// The pipeline with the nodes and the presets that these values name.
  /// @throws BadInput if the page may not name them.
  [[nodiscard]] std::shared_ptr<const Outline> outline(const std::string& pipeline,
                                                       const Values& values);
  /// Those of the values that the outline's pipeline takes.
  /// @throws BadInput for one that the page may not set.
  [[nodiscard]] Values permitted(const Values& values, const Outline& outline) const;

  /// What a parameter that names a node or a preset may be set to.
  [[nodiscard]] std::vector<std::string> names_for(const std::string& pipeline,
                                                   const std::string& param);
  /// Whether the page may set it.
  [[nodiscard]] static bool is_open(const Outline::Param& param);

 private:
  [[nodiscard]] std::shared_ptr<const Outline> outline_with(const std::string& pipeline,
                                                            const Values& parts);
  [[nodiscard]] bool is_given(const std::string& name, const std::string& value) const;

  Workspace& workspace_;
  std::vector<std::string> pipelines_;
  std::string first_;
  Memo<std::pair<std::string, Values>, std::shared_ptr<const Outline>> outlines_{workspace_};
  Memo<std::pair<std::string, std::string>, std::vector<std::string>> names_{workspace_};
};

/// Null if the pipeline has no parameter of this name.
[[nodiscard]] const Outline::Param* param_of(const Outline& outline, std::string_view name);

}  // namespace slicegraph
