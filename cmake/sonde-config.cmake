# What find_package(sonde) reads. It defines sonde::sonde, sonde::cli and sonde_add_plugin().
include(${CMAKE_CURRENT_LIST_DIR}/sonde-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/sonde_add_plugin.cmake)
