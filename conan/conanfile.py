"""`conan create conan` builds sonde. With `-o 'sonde/*:system_libraries=True'` it takes the system's libraries."""

import re
from pathlib import Path
from typing import Any, ClassVar

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.cmake import CMake, CMakeDeps, CMakeToolchain, cmake_layout
from conan.tools.files import copy
from conan.tools.gnu import PkgConfigDeps

SOURCES = ("algorithms", "cmake", "docs", "framework", "include", "problems", "studies")
LIBRARIES = (
    "armadillo/[>=11 <15]",
    "boost/[>=1.74 <2]",
    "cli11/[>=2 <3]",
    "fmt/[>=9 <11]",
    "muparser/[>=2.3 <3]",
    "nlohmann_json/[>=3.11 <4]",
    "onetbb/[>=2021 <2023]",
    "openblas/[>=0.3.21 <1]",
    "sqlite3/[>=3.35 <4]",
    "xxhash/[>=0.8 <1]",
    "yaml-cpp/[>=0.7 <1]",
)


class Sonde(ConanFile):
    name = "sonde"
    description = "A framework for derivative-free optimization research"
    license = "MIT"
    package_type = "shared-library"
    settings = ("os", "arch", "compiler", "build_type")
    options: ClassVar[Any] = {"system_libraries": [True, False]}
    default_options: ClassVar = {"system_libraries": False, "boost/*:header_only": True}

    def set_version(self) -> None:
        project = (Path(self.recipe_folder).parent / "CMakeLists.txt").read_text()
        self.version = re.findall(r"project\(sonde VERSION (\S+)", project)[0]

    def export_sources(self) -> None:
        for pattern in ("CMakeLists.txt", "LICENSE", "README.md", *(f"{folder}/*" for folder in SOURCES)):
            copy(self, pattern, Path(self.recipe_folder).parent, self.export_sources_folder)

    def requirements(self) -> None:
        for library in () if self.options.system_libraries else LIBRARIES:
            self.requires(library)

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def layout(self) -> None:
        cmake_layout(self)

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        toolchain.cache_variables.update(SONDE_BUILD_TESTS=False)
        toolchain.generate()
        CMakeDeps(self).generate()
        PkgConfigDeps(self).generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder) / "licenses")

    def package_info(self) -> None:
        self.cpp_info.libs = ["sonde"]
        # sonde's own package has the program and sonde_add_plugin() too.
        self.cpp_info.set_property("cmake_find_mode", "none")
        self.cpp_info.builddirs = ["lib/cmake/sonde"]
        self.runenv_info.prepend_path("PATH", str(Path(self.package_folder) / "bin"))
