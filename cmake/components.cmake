# How a folder of sources becomes a target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# The objects go into a shared library, whose functions no other library replaces.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition -fvisibility-inlines-hidden)

# Most of a source's time goes into the templates that it shares with its neighbours.
if(SONDE_UNITY)
  set(CMAKE_UNITY_BUILD ON)
endif()

find_program(SONDE_CCACHE ccache)
if(SONDE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER AND NOT SONDE_SANITIZE)
  # ccache passes over precompiled headers without these settings.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
                                  ${SONDE_CCACHE})
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()

# Fused multiply-add would make results depend on the processor. Without traps, loops with comparisons vectorize.
add_compile_options(-ffp-contract=off -fno-trapping-math -fno-math-errno)
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<BOOL:${SONDE_WARNINGS_AS_ERRORS}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_UNITY_BUILD)
  # GCC takes a joined source for a header, in which a class may not derive from a private one.
  add_compile_options(-Wno-subobject-linkage)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 raises these inside its own std::string.
  add_compile_options(-Wno-array-bounds -Wno-restrict -Wno-stringop-overflow)
endif()

if(SONDE_SANITIZE)
  set(sonde_sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all --coverage)
  add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS ${sonde_sanitizers})
  add_link_options(${sonde_sanitizers})
endif()

set(sonde_common_headers <algorithm> <cmath> <functional> <map> <memory> <optional> <span> <string> <unordered_map>
                         <variant> <vector> <fmt/core.h>)

# Every source under the folder joins the target sonde_<folder's name>, so a new step needs no edit here.
function(sonde_component folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;PRIVATELY;PRECOMPILE")
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/authoring/starters/")
  add_library(sonde_${name} OBJECT ${sources})
  target_include_directories(sonde_${name} PUBLIC ${PROJECT_SOURCE_DIR} ${sonde_public_directories})
  target_link_libraries(sonde_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATELY})
  # A precompiled header pays only where many units read it. The steps come in small units, so that an edit is quick.
  if(arg_PRECOMPILE OR NOT CMAKE_UNITY_BUILD)
    target_precompile_headers(sonde_${name} PRIVATE ${sonde_common_headers} ${arg_PRECOMPILE})
  else()
    set_target_properties(sonde_${name} PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
  endif()
endfunction()
