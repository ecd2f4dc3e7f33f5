#pragma once
#include "offer.hpp"

namespace slicegraph {

/// Serves the page and its routes on 127.0.0.1, from the moment it is made until it ends.
class StudioServer {
 public:
  /// With port 0 it takes a free one.
  /// @throws BadInput if the port is taken.
  StudioServer(Workspace& workspace, Offer& offer, int port);
  StudioServer(const StudioServer&) = delete;
  StudioServer& operator=(const StudioServer&) = delete;
  ~StudioServer();

  /// With the token.
  [[nodiscard]] std::string address() const;

 private:
  class Routes;
  std::unique_ptr<Routes> routes_;
};

}  // namespace slicegraph
