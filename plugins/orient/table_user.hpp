#pragma once
#include "common/face_table_input.hpp"
#include "orient/prepare.hpp"

namespace slicegraph {

struct TableUser : Adapter {
  FaceTableInput faces{this};

  [[nodiscard]] std::shared_ptr<const FaceTable> table_of(const Mesh& part) const {
    return faces.table ? faces.of(part) : remembered_table(part);
  }
};

}  // namespace slicegraph
