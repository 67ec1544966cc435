# The extension of the Python package, which scikit-build-core builds. The engine goes into the package beside it.

cmake_minimum_required(VERSION 3.22)
project(sonde_python LANGUAGES CXX)
cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH root)

find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "sonde needs Python's headers, which Debian calls python3-dev")
endif()

set(SONDE_ENGINE "" CACHE PATH "A build directory of this checkout, whose engine is used instead of a new one")
if(SONDE_ENGINE)
  find_package(sonde CONFIG REQUIRED PATHS ${SONDE_ENGINE} NO_DEFAULT_PATH)
  set(engine ${SONDE_ENGINE})
else()
  set(engine ${PROJECT_BINARY_DIR}/engine)
  add_subdirectory(${root} ${engine} EXCLUDE_FROM_ALL)
endif()
find_package(fmt CONFIG REQUIRED)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_core ${sources})
target_include_directories(_core PRIVATE ${root})
target_link_libraries(_core PRIVATE sonde::sonde fmt::fmt)
set_target_properties(_core PROPERTIES INSTALL_RPATH $ORIGIN/engine/lib UNITY_BUILD ON)

# A wheel cannot hold links, so the library has only the name by which it is loaded. The rest serves C++ plugins.
install(TARGETS _core DESTINATION sonde)
install(PROGRAMS $<TARGET_FILE:sonde::sonde> DESTINATION sonde/engine/lib RENAME $<TARGET_SONAME_FILE_NAME:sonde::sonde>)
install(DIRECTORY ${root}/include/sonde ${engine}/stamp/sonde DESTINATION sonde/engine/include)
install(FILES sonde-config.cmake ${root}/cmake/sonde_add_plugin.cmake
              ${engine}/lib/cmake/sonde/sonde-config-version.cmake DESTINATION sonde/engine/lib/cmake/sonde)
