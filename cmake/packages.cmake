# What `cmake --install` and CPack ship.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The package lies beside the library in the build tree too, so `sonde new` works before sonde is installed.
set(package ${PROJECT_BINARY_DIR}/lib/cmake/sonde)
configure_file(cmake/sonde-config.cmake ${package}/sonde-config.cmake COPYONLY)
configure_file(cmake/sonde_add_plugin.cmake ${package}/sonde_add_plugin.cmake COPYONLY)
write_basic_package_version_file(${package}/sonde-config-version.cmake COMPATIBILITY AnyNewerVersion)
export(TARGETS sonde sonde_shared NAMESPACE sonde:: FILE ${package}/sonde-targets.cmake)

file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(sonde PROPERTIES INSTALL_RPATH $ORIGIN/${to_library})
install(TARGETS sonde sonde_shared EXPORT sonde-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT sonde-targets NAMESPACE sonde:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/sonde)
install(FILES ${package}/sonde-config.cmake ${package}/sonde-config-version.cmake ${package}/sonde_add_plugin.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/sonde)
install(DIRECTORY include/sonde ${PROJECT_BINARY_DIR}/stamp/sonde TYPE INCLUDE)
install(DIRECTORY studies DESTINATION ${CMAKE_INSTALL_DATADIR}/sonde USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE PATTERN results EXCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/study.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/sonde)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/sonde)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/sonde)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The sonde authors")
  set(CPACK_PACKAGE_DESCRIPTION "It runs comparative studies of algorithms that are written as YAML pipelines.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libopenblas0-pthread)  # the serial build is not thread-safe
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, cmake, make")  # for plugins
  include(CPack)
endif()
