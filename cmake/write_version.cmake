# A script: writes `output` from `version`, `interface`, `compiler` and the checkout's commit, if that changes it.

execute_process(COMMAND git describe --always --dirty OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT commit)
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include "framework/study/file/version.hpp"
const char* const sonde::version = "@version@";
const char* const sonde::source_commit = "@commit@";
const char* const sonde::compiler = "@compiler@";
const char* const sonde::plugin_interface = "@interface@";
]])
