#pragma once
#include <memory>
#include <optional>

#include "data/region.hpp"
#include "threemf/slicer_project.hpp"

namespace slicegraph {

/// What a setting's list has an entry for. In newer slicers of Bambu's line, each of the first
/// three has one for every variant of nozzle.
enum class Per { process, filament, nozzle, mode };

/// What a setting is called in each layout; null where there is no such thing.
struct SettingKey {
  const char* prusa = nullptr;
  const char* bambu = nullptr;
  Per per = Per::process;
};

/// The settings that hold G-code, each with its entries.
using CodeLists = std::map<std::string, std::vector<std::string>>;

/// The settings of a slicer's project. One that is missing, or "nil", gives nothing.
class ProjectSettings {
 public:
  /// With no values.
  explicit ProjectSettings(Layout layout = Layout::none) : layout_(layout) {}
  /// A project need not have any.
  /// @throws BadInput, naming the member and the place, if they are damaged.
  explicit ProjectSettings(const XmlPackage& package);

  [[nodiscard]] static const char* member_in(Layout layout);
  [[nodiscard]] Layout layout() const { return layout_; }
  [[nodiscard]] bool are_saved() const { return !saved_->empty(); }
  [[nodiscard]] const char* name_of(const SettingKey& key) const {
    return layout_ == Layout::bambu ? key.bambu : key.prusa;
  }

  /// As they hold for an object or a part that has these of its own.
  [[nodiscard]] ProjectSettings with(const Overrides& overrides) const;
  /// The names of all that were saved, and of the overrides.
  [[nodiscard]] std::vector<std::string> names() const;

  /// The whole value, with commas between the entries of a list; empty if there is none.
  [[nodiscard]] std::string_view written(const SettingKey& key) const;
  [[nodiscard]] std::vector<std::string_view> items(const SettingKey& key) const;
  /// In Bambu's layout: the entries of a list whose texts may have commas, or a single text.
  [[nodiscard]] std::vector<std::string> whole_items(const SettingKey& key) const;
  /// Of a list, the entry that applies to a filament, counted from 1; or else the first.
  [[nodiscard]] std::optional<std::string> text(const SettingKey& key, int filament = 1) const;
  /// A percentage is taken of `whole`.
  /// @throws BadInput, naming the setting, if it is no number, or is below 0.
  [[nodiscard]] std::optional<double> number(const SettingKey& key, int filament = 1,
                                             std::optional<double> whole = std::nullopt) const;
  /// The same, but 0 stands for none.
  [[nodiscard]] std::optional<double> positive(const SettingKey& key, int filament = 1,
                                               std::optional<double> whole = std::nullopt) const;
  /// A whole number, such as of layers or walls.
  [[nodiscard]] std::optional<int> count(const SettingKey& key, int filament = 1) const;
  /// Whether it has a value other than the ways to say 0 or off.
  [[nodiscard]] bool is_on(const SettingKey& key, int filament = 1) const;
  /// The rectangle around the bed.
  [[nodiscard]] std::optional<Rect> bed() const;

  [[noreturn]] void fail(const SettingKey& key, std::string_view expected) const;

 private:
  [[nodiscard]] std::size_t index_for(Per per, int filament, std::size_t size) const;

  Layout layout_ = Layout::none;
  std::shared_ptr<const Overrides> saved_ = std::make_shared<Overrides>();
  std::shared_ptr<const CodeLists> codes_ = std::make_shared<CodeLists>();
  Overrides overrides_;
};

}  // namespace slicegraph
