# Needs Clang. The steps only lend their declarations, so they are left as they are.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
foreach(library sonde_core sonde_pipeline sonde_study sonde_data sonde_problems)
  target_compile_options(${library} PRIVATE -O1 -gline-tables-only -fsanitize=fuzzer-no-link ${sanitizers})
endforeach()

add_library(sonde_parsers OBJECT ../support/parsers.cpp)
target_link_libraries(sonde_parsers PUBLIC sonde_study sonde_data sonde_problems)

add_custom_target(fuzzers)
foreach(parser parameter_file simulator_output command table study)
  add_executable(fuzz_${parser} fuzz_target.cpp)
  target_compile_definitions(fuzz_${parser} PRIVATE SONDE_PARSER="${parser}")
  target_link_libraries(fuzz_${parser} PRIVATE sonde_parsers sonde_core sonde_pipeline sonde_study sonde_data
                                               sonde_algorithms sonde_problems)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer ${sanitizers})
  add_dependencies(fuzzers fuzz_${parser})
endforeach()
