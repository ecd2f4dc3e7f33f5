#pragma once
#include "common/weighted_metric.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {

struct ColumnMetric : WeightedMetric {
  Input<Columns> columns{this, "columns", "Columns to use, instead of sampling the mesh.",
                         Need::optional};

  [[nodiscard]] std::shared_ptr<const Columns> sampled() const {
    return columns ? columns.shared() : mesh_columns(*mesh, limits->pixel);
  }
};

}  // namespace slicegraph
