# The public headers are those of include/. They are shipped with a stamp of them all, by which sonde knows a plugin that
# was built against others.

file(GLOB_RECURSE sonde_public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/sonde/*.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sonde_public_headers})
set(digests "")
foreach(header IN LISTS sonde_public_headers)
  file(SHA256 ${header} digest)
  string(APPEND digests ${digest})
endforeach()
string(SHA256 digest ${digests})
string(SUBSTRING ${digest} 0 8 digest)
set(sonde_plugin_interface "${PROJECT_VERSION} (headers ${digest})")

set(sonde_public_directories ${PROJECT_SOURCE_DIR}/include ${PROJECT_BINARY_DIR}/stamp)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/stamp/sonde/plugin_stamp.hpp @ONLY CONTENT [=[
#pragma once

// sonde reads this from a plugin's file before it loads it.
[[gnu::used]] static const char* const sonde_plugin_stamp = "sonde plugin built against @sonde_plugin_interface@";
]=])
