// A plugin from some other version of the interface. Nothing but its version may be trusted.
#include <cstdlib>

extern "C" [[gnu::visibility("default")]] int slicegraph_interface_version() { return 999; }
extern "C" [[gnu::visibility("default")]] const void* slicegraph_node_types() { std::abort(); }
