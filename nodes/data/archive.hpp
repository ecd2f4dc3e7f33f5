#pragma once
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "slice_cost.hpp"

// Values to bytes and back, for the cache. Only the build that wrote the bytes reads them, so they
// are memory as it stands, with no version. A type that is not plain memory lists its members in a
// function `fields(archive, value)`, which serves both directions.
namespace slicegraph {

class Saver {
 public:
  explicit Saver(std::size_t most) : most_(most) {}

  template <class... T>
  void operator()(const T&... values) {
    (put(values), ...);
  }
  /// Nothing if they would have been more than `most`.
  [[nodiscard]] std::optional<std::string> bytes() && {
    return fits_ ? std::optional(std::move(bytes_)) : std::nullopt;
  }

 private:
  void raw(const void* data, std::size_t size) {
    fits_ = fits_ && bytes_.size() + size <= most_;
    if (fits_ && size > 0) bytes_.append(static_cast<const char*>(data), size);
  }
  void put(const std::string& text) {
    put(text.size());
    raw(text.data(), text.size());
  }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    if constexpr (std::is_trivially_copyable_v<T>) {
      raw(items.data(), items.size() * sizeof(T));
    } else {
      for (std::size_t i = 0; i < items.size() && fits_; ++i) put(items[i]);
    }
  }
  template <class T>
  void put(const std::optional<T>& value) {
    put(value.has_value());
    if (value) put(*value);
  }
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      raw(&value, sizeof(T));
    } else {
      fields(*this, const_cast<T&>(value));
    }
  }

  std::size_t most_;
  bool fits_ = true;
  std::string bytes_;
};

class Loader {
 public:
  explicit Loader(std::string_view bytes) : rest_(bytes) {}

  template <class... T>
  void operator()(T&... values) {
    (get(values), ...);
  }
  template <class T>
  [[nodiscard]] T take() {
    T value{};
    get(value);
    return value;
  }

 private:
  void raw(void* data, std::size_t size) {
    if (size > rest_.size()) throw std::runtime_error("a stored value is cut short");
    if (size > 0) std::memcpy(data, rest_.data(), size);
    rest_.remove_prefix(size);
  }
  void get(std::string& text) {
    text.resize(take<std::size_t>());
    raw(text.data(), text.size());
  }
  template <class T>
  void get(std::vector<T>& items) {
    items.resize(take<std::size_t>());
    if constexpr (std::is_trivially_copyable_v<T>) {
      raw(items.data(), items.size() * sizeof(T));
    } else {
      for (T& item : items) get(item);
    }
  }
  template <class T>
  void get(std::optional<T>& value) {
    value = take<bool>() ? std::optional(take<T>()) : std::nullopt;
  }
  template <class T>
  void get(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      raw(&value, sizeof(T));
    } else {
      fields(*this, value);
    }
  }

  std::string_view rest_;
};

// Lists all members of a type. It fails to compile if their number is not right.
#define SLICEGRAPH_FIELDS(Type, ...)                                                 \
  void fields(auto& archive, Type& whole) { /* NOLINT(bugprone-macro-parentheses) */ \
    auto& [__VA_ARGS__] = whole;                                                     \
    archive(__VA_ARGS__);                                                            \
  }

// Defines `to_cache` and `from_cache` for a type on a wire whose members are listed.
#define SLICEGRAPH_CACHED(Type)                                                    \
  std::optional<std::string> Type::to_cache(const Type& value, std::size_t most) { \
    Saver out(most);                                                               \
    out(value);                                                                    \
    return std::move(out).bytes();                                                 \
  }                                                                                \
  Type Type::from_cache(std::string_view bytes) { return Loader(bytes).take<Type>(); }

SLICEGRAPH_FIELDS(CostInfo, name, unit, kind, tolerance, quantity)

}  // namespace slicegraph
