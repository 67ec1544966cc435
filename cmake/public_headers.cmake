# The public headers are those of include/. They are shipped with the headers of the core that they reach, and with a
# stamp of all those, by which sonde knows a plugin that was built against others.

file(GLOB sonde_public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/sonde/*.hpp)
set(sonde_reached_headers "")
set(unread ${sonde_public_headers})
set(digests "")
while(unread)
  list(POP_FRONT unread header)
  file(SHA256 ${header} digest)
  string(APPEND digests ${digest})
  file(STRINGS ${header} includes REGEX "^#include \"sonde/core/")
  list(TRANSFORM includes REPLACE "^#include \"sonde/(.*)\"$" "${PROJECT_SOURCE_DIR}/framework/\\1")
  list(REMOVE_ITEM includes "" ${sonde_reached_headers})
  list(APPEND sonde_reached_headers ${includes})
  list(APPEND unread ${includes})
endwhile()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sonde_public_headers} ${sonde_reached_headers})

string(SHA256 digest ${digests})
string(SUBSTRING ${digest} 0 8 digest)
set(sonde_plugin_interface "${PROJECT_VERSION} (headers ${digest})")

# The build tree has them as they are installed.
set(sonde_public_directory ${PROJECT_BINARY_DIR}/public)
foreach(header IN LISTS sonde_public_headers)
  cmake_path(GET header FILENAME name)
  configure_file(${header} ${sonde_public_directory}/sonde/${name} COPYONLY)
endforeach()
foreach(header IN LISTS sonde_reached_headers)
  cmake_path(GET header FILENAME name)
  configure_file(${header} ${sonde_public_directory}/sonde/core/${name} COPYONLY)
endforeach()
file(CONFIGURE OUTPUT ${sonde_public_directory}/sonde/plugin_stamp.hpp @ONLY CONTENT [=[
#pragma once

// sonde reads this from a plugin's file before it loads it.
[[gnu::used]] static const char* const sonde_plugin_stamp = "sonde plugin built against @sonde_plugin_interface@";
]=])
