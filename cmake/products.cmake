# The shared library and the program. Users know them as sonde::sonde and sonde::cli.

add_library(sonde_shared SHARED)
target_link_libraries(sonde_shared PRIVATE ${sonde_components})
target_link_options(sonde_shared PRIVATE LINKER:-Bsymbolic-functions)
target_compile_features(sonde_shared PUBLIC cxx_std_20)
target_include_directories(sonde_shared INTERFACE "$<BUILD_INTERFACE:${sonde_public_directories}>")
set_target_properties(sonde_shared PROPERTIES OUTPUT_NAME sonde EXPORT_NAME sonde LIBRARY_OUTPUT_DIRECTORY lib
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
add_library(sonde::sonde ALIAS sonde_shared)

# For the program and the tests, which see every component's headers but take the code from the library.
add_library(sonde_internals INTERFACE)
target_link_libraries(sonde_internals INTERFACE ${sonde_components} sonde_shared)

add_executable(sonde framework/main/main.cpp)
target_link_libraries(sonde PRIVATE sonde_internals)
set_target_properties(sonde PROPERTIES EXPORT_NAME cli)
add_executable(sonde::cli ALIAS sonde)

add_custom_command(TARGET sonde POST_BUILD COMMAND sonde schema > ${PROJECT_BINARY_DIR}/study.schema.json VERBATIM)

include(${CMAKE_CURRENT_LIST_DIR}/sonde_add_plugin.cmake)
