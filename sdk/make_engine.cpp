#include <dlfcn.h>

#include "framework/run/installed_engine.hpp"

namespace slicegraph {

std::unique_ptr<Engine> make_engine() {
  // The library lies in the installation's lib/.
  static const char mark = 0;
  Dl_info library{};
  dladdr(&mark, &library);
  return std::make_unique<InstalledEngine>(
      std::filesystem::canonical(library.dli_fname).parent_path().parent_path());
}

}  // namespace slicegraph
