find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

# Each x_test.cpp holds the suite x_test, and is one test for CTest.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(sonde_tests ${suites} ${support})
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(sonde_tests sonde)
target_link_libraries(sonde_tests PRIVATE sonde_internals sonde_armadillo Boost::unit_test_framework)
target_compile_definitions(sonde_tests PRIVATE SONDE_PROGRAM="$<TARGET_FILE:sonde>" SONDE_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(sonde_tests PRIVATE -O0)  # they compile faster, and the product does the work
target_precompile_headers(sonde_tests PRIVATE ${sonde_common_headers} <filesystem> <boost/test/unit_test.hpp>)

# The starters, as they are, are the plugins that the tests load.
foreach(kind step analyzer problem)
  sonde_add_plugin(${kind} ${PROJECT_SOURCE_DIR}/framework/authoring/starters/${kind}/my_name.cpp)
  add_dependencies(sonde_tests ${kind}_plugin)
endforeach()

foreach(file IN LISTS suites)
  cmake_path(GET file STEM suite)
  string(REGEX REPLACE "_test.cpp$" "" name ${file})
  add_test(NAME ${name} COMMAND sonde_tests --run_test=${suite} --color_output=no)
  set_tests_properties(${name} PROPERTIES TIMEOUT 1800)
endforeach()

# The record of first evaluations holds for OpenBLAS's oldest kernels, which every x86-64 processor runs.
set_tests_properties(algorithms/revisions PROPERTIES ENVIRONMENT OPENBLAS_CORETYPE=Prescott)
if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  set_tests_properties(algorithms/revisions PROPERTIES DISABLED ON)
endif()
