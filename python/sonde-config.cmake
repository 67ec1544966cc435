# What find_package(sonde) reads in the Python package. Its program is the package's command, on the PATH.

if(NOT TARGET sonde::sonde)
  file(GLOB sonde_library ${CMAKE_CURRENT_LIST_DIR}/../../libsonde.so.*)
  add_library(sonde::sonde SHARED IMPORTED)
  set_target_properties(sonde::sonde PROPERTIES IMPORTED_LOCATION ${sonde_library} INTERFACE_COMPILE_FEATURES cxx_std_20
                        INTERFACE_INCLUDE_DIRECTORIES ${CMAKE_CURRENT_LIST_DIR}/../../../include)
  find_program(sonde_program sonde REQUIRED)
  add_executable(sonde::cli IMPORTED)
  set_target_properties(sonde::cli PROPERTIES IMPORTED_LOCATION ${sonde_program})
endif()
include(${CMAKE_CURRENT_LIST_DIR}/sonde_add_plugin.cmake)
