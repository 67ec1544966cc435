# The libraries that sonde builds on. scripts/setup names their Debian packages.

find_package(Armadillo 11 REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(CLI11 2 CONFIG REQUIRED)
find_package(fmt 9 CONFIG REQUIRED)
find_package(muparser CONFIG REQUIRED)
find_package(nlohmann_json 3.11 CONFIG REQUIRED)
find_package(SQLite3 3.35 REQUIRED)
find_package(TBB 2021 CONFIG REQUIRED)
find_package(yaml-cpp 0.7 CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(openblas REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# Armadillo calls OpenBLAS directly, so that the BLAS whose threads we pin is the one that does the work.
add_library(sonde_armadillo INTERFACE)
target_include_directories(sonde_armadillo SYSTEM INTERFACE ${ARMADILLO_INCLUDE_DIRS})
target_compile_definitions(sonde_armadillo INTERFACE ARMA_DONT_USE_WRAPPER ARMA_DONT_USE_OPENMP ARMA_DONT_USE_HDF5
                                                     ARMA_WARN_LEVEL=0)
target_link_libraries(sonde_armadillo INTERFACE PkgConfig::openblas)
