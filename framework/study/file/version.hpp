#pragma once

namespace sonde {

// The build system defines these.
extern const char* const version;
extern const char* const source_commit;
extern const char* const compiler;

/// The version and a digest of the public headers, as <sonde/plugin.hpp> leaves them in a plugin.
extern const char* const plugin_interface;

}  // namespace sonde
