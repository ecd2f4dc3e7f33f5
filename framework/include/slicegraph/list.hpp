#pragma once
#include <functional>

#include "node.hpp"

// Lists on wires. With `each`, a pipeline runs once for every item of one, and its outputs are
// lists in the same order.
namespace slicegraph {

/// What a wire of the type "list of T" carries.
struct ItemList {
  static constexpr std::string_view type_prefix = "list of ";

  struct Item {
    std::shared_ptr<const void> value;  ///< Null if there is no answer for this item.
    std::string failed_node;            ///< Then the kind of node that found so,
    std::string failure;                ///< and why.
    double seconds = 0;                 ///< The time that the nodes took for this item.
    std::string name;                   ///< What its warnings start with, if anything.
  };
  std::vector<Item> items;

  /// Whether the items are things that the user knows of, so that what nodes say and warn of for
  /// them is passed on.
  bool is_reported = false;
};

template <class T>
class ListInput : InputSlot {
 public:
  ListInput(Node* node, std::string name, std::string help) {
    info = detail::port_of<T>(std::move(name), std::move(help));
    info.type.insert(0, ItemList::type_prefix);
    node->input_slots.push_back(this);
  }

  [[nodiscard]] std::size_t size() const { return items().size(); }
  /// Null for an item that has no answer.
  [[nodiscard]] const T* operator[](std::size_t i) const {
    return static_cast<const T*>(items()[i].value.get());
  }
  [[nodiscard]] const std::vector<ItemList::Item>& items() const {
    return static_cast<const ItemList*>(wires.front().value.get())->items;
  }
};

/// An optional input that takes any number of wires, each with a list.
template <class T>
class ListInputs : InputSlot {
 public:
  ListInputs(Node* node, std::string name, std::string help) {
    info = detail::port_of<T>(std::move(name), std::move(help), false, true);
    info.type.insert(0, ItemList::type_prefix);
    node->input_slots.push_back(this);
  }

  /// The names of the wires that are on, with their lists.
  [[nodiscard]] std::vector<std::pair<std::string, const ItemList*>> lists() const {
    std::vector<std::pair<std::string, const ItemList*>> result;
    for (const Wire& wire : wires) {
      if (wire.on) result.emplace_back(wire.name, static_cast<const ItemList*>(wire.value.get()));
    }
    return result;
  }
};

template <class T>
class ListOutput : OutputSlot {
 public:
  ListOutput(Node* node, std::string name, std::string help) {
    info = detail::port_of<T>(std::move(name), std::move(help));
    info.type.insert(0, ItemList::type_prefix);
    node->output_slots.push_back(this);
  }

  ListOutput& operator=(std::vector<T> results) {
    auto list = std::make_shared<ItemList>();
    for (T& result : results) list->items.push_back({std::make_shared<const T>(std::move(result))});
    value = std::move(list);
    return *this;
  }
  /// For things that the user knows of. What nodes say and warn of for each is passed on, with
  /// its name, if that is not empty, before each warning.
  void report(Table<T> results) {
    auto list = std::make_shared<ItemList>(ItemList{.is_reported = true});
    for (auto& [name, result] : results)
      list->items.push_back({.value = std::make_shared<const T>(std::move(result)), .name = name});
    value = std::move(list);
  }

  /// For values that are shared, or of an abstract type.
  void assign(const std::vector<std::shared_ptr<const T>>& results) {
    auto list = std::make_shared<ItemList>();
    for (const auto& result : results) list->items.push_back({result});
    value = std::move(list);
  }
};

}  // namespace slicegraph
