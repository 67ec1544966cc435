# sonde_add_plugin(NAME SOURCE...) builds NAME.so, as the target NAME_plugin. Beside it goes study.schema.json, with which
# an editor completes the plugin's steps too.
function(sonde_add_plugin name)
  add_library(${name}_plugin MODULE ${ARGN})
  set_target_properties(${name}_plugin PROPERTIES OUTPUT_NAME ${name} PREFIX "")
  target_link_libraries(${name}_plugin PRIVATE sonde::sonde)
  target_link_options(${name}_plugin PRIVATE LINKER:--no-undefined)
  # Fused multiply-add would make results depend on the processor. A plugin is optimized unless a build type says how.
  target_compile_options(${name}_plugin PRIVATE -ffp-contract=off -Wno-missing-field-initializers $<$<CONFIG:>:-O2>)
  add_custom_command(TARGET ${name}_plugin POST_BUILD VERBATIM
                     COMMAND sonde::cli schema --plugin $<TARGET_FILE:${name}_plugin> > study.schema.json)
endfunction()
