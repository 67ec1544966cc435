cmake_minimum_required(VERSION 3.22)
project(sonde VERSION 0.1.0 DESCRIPTION "A framework for derivative-free optimization research" LANGUAGES CXX)

option(SONDE_FUZZ "Build the fuzzers in place of the tests" OFF)
option(SONDE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SONDE_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/dependencies.cmake)
include(cmake/components.cmake)
include(cmake/generated.cmake)

# A component can include only the headers of those that it uses.
sonde_component(framework/core USES fmt::fmt PRIVATELY muparser::muparser PkgConfig::xxhash)
sonde_component(framework/pipeline USES sonde_core PRIVATELY yaml-cpp Boost::headers)
sonde_component(framework/data USES sonde_pipeline)
sonde_component(framework/study USES sonde_pipeline sonde_data PRIVATELY SQLite::SQLite3 TBB::tbb PkgConfig::openblas)
sonde_component(framework/report USES sonde_study)
sonde_component(framework/tuning USES sonde_report)
sonde_component(framework/cli USES sonde_tuning PRIVATELY CLI11::CLI11)
sonde_component(algorithms USES sonde_core PRIVATELY sonde_armadillo Boost::headers PRECOMPILE <armadillo>)
sonde_component(problems USES sonde_core)
sonde_embed_recipes(sonde_algorithms algorithms/recipes)
sonde_stamp_version(sonde_study)

# Steps and problems register themselves, so their objects are linked whether or not anything refers to them.
set(sonde_libraries sonde_core sonde_pipeline sonde_study sonde_report sonde_tuning sonde_data sonde_algorithms sonde_problems)
add_executable(sonde)
target_link_libraries(sonde PRIVATE sonde_cli ${sonde_libraries})

if(SONDE_FUZZ)
  add_subdirectory(tests/fuzz)
elseif(SONDE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
