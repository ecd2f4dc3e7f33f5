#pragma once
#include <filesystem>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace slicegraph {

/// An open file or socket, which closes with this.
class Descriptor {
 public:
  /// Takes what `open` or its like returned.
  /// @throws BadInput, naming `what`, if that is a failure.
  Descriptor(int number, std::string_view what);
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  /// A file for `flock`, made if there is none.
  [[nodiscard]] static Descriptor lock_file(const std::filesystem::path& path);

  [[nodiscard]] int number() const { return number_; }
  /// These say whether all the bytes got through.
  [[nodiscard]] bool read(std::span<char> bytes) const;
  [[nodiscard]] bool write(std::string_view bytes) const;

 private:
  int number_;
};

/// Writes the pieces as one file. Whoever reads `path` meanwhile finds the old file or the new one.
/// @throws BadInput, naming it, if it cannot be written.
void replace_file(const std::filesystem::path& path, const std::vector<std::string_view>& pieces);

}  // namespace slicegraph
